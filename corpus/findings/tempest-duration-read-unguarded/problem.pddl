(define (problem case) (:domain d)
  (:objects o m)
  (:init (p) (= (f) 0) (= (h) 1) (= (f3) 0))
  (:goal (and (> (f) 0) (= (h) 0))))
