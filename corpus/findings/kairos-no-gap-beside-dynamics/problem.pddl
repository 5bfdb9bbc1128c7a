(define (problem case) (:domain d)
  (:init (p) (= (f) 6) (= (g) 0))
  (:goal (>= (f) 10)))
