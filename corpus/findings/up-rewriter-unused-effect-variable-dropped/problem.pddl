(define (problem case) (:domain d)
  (:objects o m n)
  (:init (= (f) -1))
  (:goal (= (f) 3)))
