(define (problem case) (:domain d)
  (:init (p))
  (:goal (q))
  (:constraints (hold-during 2 3 (not (q)))))
