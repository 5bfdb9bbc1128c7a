(define (problem case) (:domain d)
  (:objects o m n k)
  (:init (= (f) 8))
  (:goal (> (f) 70)))
