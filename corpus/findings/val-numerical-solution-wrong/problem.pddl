(define (problem case) (:domain d)
  (:init (= (f) 0) (= (g) 1))
  (:goal (> (f) 8.5)))
