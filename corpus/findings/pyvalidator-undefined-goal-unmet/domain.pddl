(define (domain d)
  (:requirements :strips :disjunctive-preconditions :fluents)
  (:predicates (p ?x))
  (:functions (f)))
