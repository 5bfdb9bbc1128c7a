(define (problem case) (:domain d)
  (:init (= (f) 18446744073709551617))
  (:goal (and)))
