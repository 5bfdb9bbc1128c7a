(define (problem case) (:domain d)
  (:objects o m)
  (:init)
  (:goal (and)))
