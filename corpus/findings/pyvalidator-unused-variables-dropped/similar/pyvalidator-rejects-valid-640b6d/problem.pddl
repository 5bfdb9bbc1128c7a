(define (problem case) (:domain d)
  (:objects o - object)
  (:init)
  (:goal (and)))
