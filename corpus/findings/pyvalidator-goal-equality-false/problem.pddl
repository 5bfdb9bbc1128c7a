(define (problem case) (:domain d)
  (:init)
  (:goal (= o o)))
