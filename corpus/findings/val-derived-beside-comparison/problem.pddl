(define (problem case) (:domain d)
  (:objects o)
  (:init)
  (:goal (preference w1 (p))))
