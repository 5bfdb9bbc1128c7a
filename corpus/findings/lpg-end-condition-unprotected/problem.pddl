(define (problem case) (:domain d)
  (:init (p4))
  (:goal (and (q) (r) (s))))
