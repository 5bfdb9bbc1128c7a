(define (problem case) (:domain d)
  (:init)
  (:goal (and))
  (:length (:serial 9)))
