(define (problem case) (:domain d)
  (:init (p))
  (:goal (and)))
