(define (problem o1) (:domain o0)
  (:init (= (o0) 0))
  (:goal (and)))
