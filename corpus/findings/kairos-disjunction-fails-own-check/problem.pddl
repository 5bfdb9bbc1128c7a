(define (problem case) (:domain d)
  (:init (q) (p5) (p6) (p7))
  (:goal (and (r) (s) (p4))))
