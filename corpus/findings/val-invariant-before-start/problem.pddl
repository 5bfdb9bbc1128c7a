(define (problem case) (:domain d)
  (:init (p) (r) (= (f) 0.1))
  (:goal (and)))
