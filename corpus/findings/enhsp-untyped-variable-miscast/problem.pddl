(define (problem case) (:domain d)
  (:objects o)
  (:init (p))
  (:goal (and (q) (exists (?v) (p)))))
