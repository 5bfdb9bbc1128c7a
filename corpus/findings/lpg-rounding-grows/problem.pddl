(define (problem case) (:domain d)
  (:objects o)
  (:init (p o) (= (f) 0.9))
  (:goal (= (f) 0)))
