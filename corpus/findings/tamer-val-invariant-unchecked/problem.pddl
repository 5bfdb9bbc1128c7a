(define (problem case) (:domain d)
  (:objects o)
  (:init (= (f o) 0))
  (:goal (and)))
