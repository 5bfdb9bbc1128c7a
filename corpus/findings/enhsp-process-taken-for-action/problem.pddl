(define (problem case) (:domain d)
  (:init (q) (= (f) 0))
  (:goal (p)))
