(define (problem case) (:domain d)
  (:objects o)
  (:init (q))
  (:goal (p)))
