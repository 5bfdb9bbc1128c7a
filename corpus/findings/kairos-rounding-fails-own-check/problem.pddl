(define (problem case) (:domain d)
  (:init (q) (= (f) 1.8))
  (:goal (p)))
