(define (problem case) (:domain d)
  (:objects o - object)
  (:init (q))
  (:goal (not (p o))))
