(define (problem case) (:domain d)
  (:objects o)
  (:init (at 21367193.365 (p)))
  (:goal (and)))
