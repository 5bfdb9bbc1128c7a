(define (problem case) (:domain d)
  (:init (p))
  (:goal (> (f) 1)))
