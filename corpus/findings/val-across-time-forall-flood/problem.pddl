(define (problem case) (:domain d)
  (:objects m - t n - object k - object)
  (:init)
  (:goal (and)))
