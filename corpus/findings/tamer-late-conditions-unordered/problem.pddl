(define (problem case) (:domain d)
  (:init (s))
  (:goal (and (q) (r))))
