(define (problem case) (:domain d)
  (:objects o m)
  (:init (p))
  (:goal (q)))
