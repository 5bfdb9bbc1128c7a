(define (problem case) (:domain d)
  (:init)
  (:goal (preference (p)))
  (:metric maximize 0))
