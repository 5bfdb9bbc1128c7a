(define (problem case) (:domain d)
  (:init)
  (:goal (and)))
