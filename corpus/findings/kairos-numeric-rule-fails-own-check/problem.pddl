(define (problem case) (:domain d)
  (:init (r) (= (f) 2))
  (:goal (p)))
