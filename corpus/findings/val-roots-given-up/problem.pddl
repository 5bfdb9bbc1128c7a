(define (problem case) (:domain d)
  (:init (= (f) -0.25) (= (g) 0) (= (h) 0.5))
  (:goal (and)))
