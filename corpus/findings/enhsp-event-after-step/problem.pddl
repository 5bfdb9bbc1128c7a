(define (problem case) (:domain d)
  (:init (r) (s) (= (f) 0) (= (g) 0))
  (:goal (and (p) (r)))
  (:metric minimize 0))
