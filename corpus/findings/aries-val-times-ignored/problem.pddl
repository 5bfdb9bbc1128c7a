(define (problem case) (:domain d)
  (:init (= (f) -0.5))
  (:goal (and)))
