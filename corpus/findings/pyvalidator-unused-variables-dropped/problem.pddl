(define (problem case) (:domain d)
  (:objects o m)
  (:init (= (f) -2))
  (:goal (and)))
