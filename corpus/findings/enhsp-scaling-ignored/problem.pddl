(define (problem case) (:domain d)
  (:init (p) (= (f) 3))
  (:goal (>= (f) 6)))
