(define (problem case) (:domain d)
  (:init)
  (:goal (and))
  (:metric maximize (total-time)))
