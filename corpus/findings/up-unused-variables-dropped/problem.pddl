(define (problem case) (:domain d)
  (:objects o m n)
  (:init (= (f) 0) (= (g) 0))
  (:goal (and)))
