(define (problem case) (:domain d)
  (:init (r) (= (f) 0))
  (:goal (and))
  (:metric minimize (is-violated unnamed)))
