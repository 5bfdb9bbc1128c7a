(define (problem case) (:domain d)
  (:init (p) (q) (r))
  (:goal (p4)))
