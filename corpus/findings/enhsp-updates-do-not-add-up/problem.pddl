(define (problem case) (:domain d)
  (:objects o m - object)
  (:init (p) (= (f) 1))
  (:goal (= (f) 6)))
