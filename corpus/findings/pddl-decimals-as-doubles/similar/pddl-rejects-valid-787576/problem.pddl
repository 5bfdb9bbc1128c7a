(define (problem case) (:domain d)
  (:init)
  (:goal (= (f) 46116860184273879062.5)))
