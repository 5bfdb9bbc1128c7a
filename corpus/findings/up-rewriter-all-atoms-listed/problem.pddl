(define (problem case) (:domain random)
  (:objects b c d)
  (:init)
  (:goal (and)))
