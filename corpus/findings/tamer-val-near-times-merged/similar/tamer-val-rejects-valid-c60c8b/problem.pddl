(define (problem case) (:domain d)
  (:objects o)
  (:init (at 2.3 (p)))
  (:goal (and)))
