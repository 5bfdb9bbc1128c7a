(define (problem case) (:domain d)
  (:objects o m n)
  (:init)
  (:goal (and)))
