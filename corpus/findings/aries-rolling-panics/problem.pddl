(define (problem case) (:domain d)
  (:objects o)
  (:init (r))
  (:goal (q)))
