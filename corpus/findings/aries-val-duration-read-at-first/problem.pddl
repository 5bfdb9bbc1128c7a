(define (problem case) (:domain d)
  (:init (= (f) 1))
  (:goal (and)))
