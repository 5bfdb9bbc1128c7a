(define (problem case) (:domain d)
  (:init (q) (= (f) 1))
  (:goal (p))
  (:metric maximize (f)))
