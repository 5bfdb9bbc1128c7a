(define (problem case) (:domain d)
  (:objects o)
  (:init (p o) (r))
  (:goal (q)))
