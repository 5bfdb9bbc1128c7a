(define (problem case) (:domain d)
  (:objects o - (either t object))
  (:init)
  (:goal (and)))
