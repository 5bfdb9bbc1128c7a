(define (problem case) (:domain d)
  (:init (= (f) 0))
  (:goal (and)))
