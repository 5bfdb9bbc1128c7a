(define (problem case) (:domain d)
  (:init)
  (:goal (and))
  (:constraints (forall (?v) (at end (p)))))
