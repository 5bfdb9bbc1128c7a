(define (problem case) (:domain d)
  (:init (q) (= (f) 4))
  (:goal (p)))
