(define (problem case) (:domain d)
  (:init (s))
  (:goal (q)))
