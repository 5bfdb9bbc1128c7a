(define (problem case) (:domain d)
  (:init (= (f) 4.1))
  (:goal (and (p) (q))))
