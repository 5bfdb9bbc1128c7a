(define (domain d)
  (:requirements :strips :negative-preconditions :disjunctive-preconditions)
  (:predicates (p)))
