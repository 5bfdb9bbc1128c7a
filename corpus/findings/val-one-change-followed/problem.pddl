(define (problem case) (:domain d)
  (:objects o m)
  (:init (= (f o) 1))
  (:goal (p)))
