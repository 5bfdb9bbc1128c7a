(define (problem case) (:domain d)
  (:init (= (f) 1.5))
  (:goal (and)))
