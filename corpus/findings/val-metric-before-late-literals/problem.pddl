(define (problem case) (:domain d)
  (:init (= (f) 0) (at 1 (= (f) 1)))
  (:goal (and))
  (:metric minimize (f)))
