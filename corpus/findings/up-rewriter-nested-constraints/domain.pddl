(define (domain d)
  (:requirements :strips :constraints)
  (:predicates (p)))
