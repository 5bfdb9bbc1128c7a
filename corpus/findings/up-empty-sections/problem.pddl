(define (problem case) (:domain d)
  (:objects)
  (:init)
  (:goal (and)))
