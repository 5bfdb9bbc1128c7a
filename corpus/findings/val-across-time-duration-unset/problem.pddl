(define (problem case) (:domain d)
  (:init (p) (= (f) -2))
  (:goal (= (f) -20)))
