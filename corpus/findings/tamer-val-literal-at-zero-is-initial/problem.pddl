(define (problem case) (:domain d)
  (:objects o)
  (:init (at 0 (p)))
  (:goal (and)))
