(define (problem case) (:domain d)
  (:objects o)
  (:init)
  (:goal (and)))
