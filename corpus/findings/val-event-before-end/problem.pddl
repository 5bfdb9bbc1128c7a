(define (problem case) (:domain d)
  (:init (p) (= (f) 0.05) (= (g) 0))
  (:goal (and)))
