(define (problem case) (:domain d)
  (:objects o)
  (:init (p) (= (f) 0) (= (g) 0))
  (:goal (= (f) 0)))
