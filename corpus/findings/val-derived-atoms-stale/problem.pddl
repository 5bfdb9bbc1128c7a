(define (problem case) (:domain d)
  (:init (= (f) 0))
  (:goal (and))
  (:constraints (sometime-after (not (p)) (<= 0 (f)))))
