(define (problem case) (:domain d)
  (:init (= (f) 3312447.2837641906))
  (:goal (and))
  (:metric minimize (f)))
