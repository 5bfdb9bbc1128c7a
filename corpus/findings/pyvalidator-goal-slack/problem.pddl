(define (problem case) (:domain d)
  (:init)
  (:goal (= 2.0000003 2)))
