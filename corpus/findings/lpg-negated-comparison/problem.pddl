(define (problem case) (:domain d)
  (:init (p) (= (f) 0))
  (:goal (q)))
