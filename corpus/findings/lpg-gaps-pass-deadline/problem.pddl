(define (problem case) (:domain d)
  (:init (q) (at 4 (not (q))))
  (:goal (r)))
