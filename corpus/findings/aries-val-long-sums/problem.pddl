(define (problem case) (:domain d)
  (:init)
  (:goal (= (+ 1 1 1) 3)))
