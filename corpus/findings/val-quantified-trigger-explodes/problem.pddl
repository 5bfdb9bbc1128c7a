(define (problem case) (:domain d)
  (:objects o m n)
  (:init (at 0 (= (f o) 0)))
  (:goal (and)))
