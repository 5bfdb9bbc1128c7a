(define (problem case) (:domain d)
  (:objects o - t)
  (:init)
  (:goal (and)))
