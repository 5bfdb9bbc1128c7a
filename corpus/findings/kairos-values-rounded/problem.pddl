(define (problem case) (:domain d)
  (:init (p) (= (f) 2.2))
  (:goal (q)))
