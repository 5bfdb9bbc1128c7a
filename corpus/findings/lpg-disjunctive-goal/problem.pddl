(define (problem case) (:domain d)
  (:init (r))
  (:goal (or (p) (q))))
