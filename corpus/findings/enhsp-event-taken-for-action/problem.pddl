(define (problem case) (:domain d)
  (:init (p) (= (g) 0) (= (f) 0))
  (:goal (q)))
