(define (problem case) (:domain d)
  (:init)
  (:goal (and))
  (:constraints (and (always (p)) (always (q)))))
