(define (problem case) (:domain d)
  (:init)
  (:goal (= 9223372036854775808 9223372036854775806)))
