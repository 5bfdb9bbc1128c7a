(define (problem case) (:domain d)
  (:objects o - object)
  (:init (p o))
  (:goal (and)))
