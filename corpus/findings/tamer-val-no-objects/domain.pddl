(define (domain d)
  (:requirements :strips)
  (:predicates (p ?x)))
