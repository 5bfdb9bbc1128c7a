(define (problem case) (:domain d)
  (:init (q) (= (f) 6))
  (:goal (p)))
