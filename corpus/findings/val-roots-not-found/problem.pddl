(define (problem case) (:domain d)
  (:init (p) (= (f) 0.3) (= (g) 0))
  (:goal (and)))
