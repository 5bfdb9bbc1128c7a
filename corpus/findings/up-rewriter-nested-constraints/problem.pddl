(define (problem case) (:domain d)
  (:init)
  (:goal (and))
  (:constraints (and (always (p)) (and (always (p)) (always (p))))))
