(define (problem case) (:domain d)
  (:init (r))
  (:goal (q)))
