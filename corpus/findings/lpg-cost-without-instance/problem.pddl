(define (problem case) (:domain d)
  (:objects o)
  (:init (p) (= (total-cost) 0))
  (:goal (q)))
