(define (problem case) (:domain d)
  (:objects o m)
  (:init (= (f) 2) (= (g o) 3) (= (g m) 0))
  (:goal (= (f) 5)))
