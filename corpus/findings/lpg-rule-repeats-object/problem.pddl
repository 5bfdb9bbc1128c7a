(define (problem case) (:domain d)
  (:objects o)
  (:init (p))
  (:goal (q)))
