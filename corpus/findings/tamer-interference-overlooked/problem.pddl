(define (problem case) (:domain d)
  (:init (r) (s))
  (:goal (and (p) (q))))
