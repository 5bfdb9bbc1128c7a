(define (problem case) (:domain d)
  (:init)
  (:goal (and))
  (:constraints (always (= o o))))
