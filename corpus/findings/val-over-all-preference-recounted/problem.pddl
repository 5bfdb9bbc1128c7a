(define (problem case) (:domain d)
  (:init)
  (:goal (and))
  (:metric minimize (is-violated w1)))
