(define (problem case) (:domain d)
  (:init (r) (at 0 (q)))
  (:goal (and (p) (q))))
