(define (problem case) (:domain d)
  (:init)
  (:goal (< 0 0)))
