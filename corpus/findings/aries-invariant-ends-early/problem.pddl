(define (problem case) (:domain d)
  (:objects o)
  (:init (q) (plain4))
  (:goal (and (p) (r))))
