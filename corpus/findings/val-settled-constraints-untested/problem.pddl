(define (problem case) (:domain d)
  (:init)
  (:goal (and))
  (:constraints (sometime-after (p) (= (f) 0))))
