(define (problem case) (:domain d)
  (:init (q) (r))
  (:goal (p)))
