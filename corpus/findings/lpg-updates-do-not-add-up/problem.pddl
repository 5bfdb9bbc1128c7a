(define (problem case) (:domain d)
  (:init (p) (= (f) 4) (= (g) 19))
  (:goal (and (= (f) 8) (<= (g) 9))))
