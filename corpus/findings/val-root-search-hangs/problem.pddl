(define (problem case) (:domain d)
  (:init (= (f) 1) (= (g) 1) (= (h) 0))
  (:goal (and)))
