(define (problem case) (:domain d)
  (:objects o m)
  (:init (q) (= (f) 0) (= (g) 0))
  (:goal (p)))
