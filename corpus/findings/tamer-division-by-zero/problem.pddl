(define (problem case) (:domain d)
  (:init (q) (= (f) 0))
  (:goal (and (p) (= (+ (/ (f) (f)) (* 4 (f))) 49))))
