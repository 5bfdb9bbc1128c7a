(define (problem case) (:domain d)
  (:init (s))
  (:goal (r)))
