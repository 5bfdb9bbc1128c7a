(define (problem case) (:domain d)
  (:init)
  (:goal (> 1 0.99999999999999995)))
