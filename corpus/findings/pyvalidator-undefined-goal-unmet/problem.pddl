(define (problem case) (:domain d)
  (:objects o)
  (:init (p o))
  (:goal (imply (< 0 (f)) (p o))))
