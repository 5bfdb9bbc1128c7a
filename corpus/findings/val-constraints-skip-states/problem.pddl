(define (problem case) (:domain d)
  (:init (p) (= (f) 0))
  (:goal (and))
  (:constraints (within 0 (not (p)))))
