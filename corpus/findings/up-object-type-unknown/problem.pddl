(define (problem case) (:domain d)
  (:objects o)
  (:init (= (f) 0) (= (g) 0) (= (h) 0))
  (:goal (and)))
