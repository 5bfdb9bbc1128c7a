(define (problem case) (:domain d)
  (:objects o m)
  (:init (= (f) 1))
  (:goal (and)))
