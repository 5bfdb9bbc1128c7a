(define (problem case) (:domain d)
  (:init (= (g) 1) (= (f) 1))
  (:goal (< (g) 0)))
