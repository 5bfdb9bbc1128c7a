(define (problem case) (:domain d)
  (:objects m)
  (:init)
  (:goal (and)))
