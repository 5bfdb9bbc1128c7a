(define (problem case) (:domain d)
  (:init (p) (= (f) 0))
  (:goal (and))
  (:metric minimize (- (g) 1.2)))
