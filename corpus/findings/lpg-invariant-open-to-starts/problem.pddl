(define (problem case) (:domain d)
  (:init (r))
  (:goal (and (p) (q))))
