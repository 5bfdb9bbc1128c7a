(define (problem case) (:domain d)
  (:objects o m)
  (:init (p o) (at 0 (p m)))
  (:goal (and)))
