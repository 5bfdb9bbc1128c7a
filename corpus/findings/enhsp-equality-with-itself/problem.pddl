(define (problem case) (:domain d)
  (:objects o - object)
  (:init (q))
  (:goal (p)))
