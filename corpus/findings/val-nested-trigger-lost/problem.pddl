(define (problem case) (:domain d)
  (:objects o m)
  (:init (r) (s o) (s m) (= (f) 20))
  (:goal (> (f) 0)))
