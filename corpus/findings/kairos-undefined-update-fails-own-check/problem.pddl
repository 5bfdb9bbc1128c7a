(define (problem case) (:domain d)
  (:init (q))
  (:goal (p)))
