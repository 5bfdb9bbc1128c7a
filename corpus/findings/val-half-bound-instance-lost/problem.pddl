(define (problem case) (:domain d)
  (:objects o)
  (:init (p o) (q))
  (:goal (p o)))
