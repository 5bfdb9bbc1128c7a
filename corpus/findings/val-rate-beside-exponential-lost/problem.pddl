(define (problem case) (:domain d)
  (:init (= (f) 8))
  (:goal (and)))
