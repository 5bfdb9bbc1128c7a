(define (problem o1) (:domain o0)
  (:init)
  (:goal (and)))
