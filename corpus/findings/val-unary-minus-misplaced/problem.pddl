(define (problem case) (:domain d)
  (:init)
  (:goal (and))
  (:metric minimize (- 1)))
