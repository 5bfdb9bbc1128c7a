(define (problem case) (:domain d)
  (:init (at
0 (not (p))))
  (:goal (and)))
