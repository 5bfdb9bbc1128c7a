(define (problem case) (:domain d)
  (:init (p))
  (:goal (and))
  (:constraints (hold-after 0 (p))))
