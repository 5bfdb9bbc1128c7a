(define (problem case) (:domain d)
  (:objects o)
  (:init (= (f) 0))
  (:goal (and)))
