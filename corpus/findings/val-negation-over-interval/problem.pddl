(define (problem case) (:domain d)
  (:init (= (f) 2))
  (:goal (and)))
