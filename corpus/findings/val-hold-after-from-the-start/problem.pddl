(define (problem case) (:domain d)
  (:init (= (f) 1))
  (:goal (and))
  (:constraints (hold-after 0 (<= (f) 0))))
