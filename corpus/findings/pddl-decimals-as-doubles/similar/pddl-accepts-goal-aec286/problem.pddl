(define (problem case) (:domain d)
  (:init)
  (:goal (= 18446744073709551617.0 18446744073709551615.0)))
