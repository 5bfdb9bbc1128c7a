(define (problem case) (:domain d)
  (:init (q) (at 0 (r)))
  (:goal (p)))
