(define (problem case) (:domain d)
  (:init (= (f) 999.6))
  (:goal (and)))
