(define (problem always) (:domain start)
  (:init)
  (:goal (and)))
