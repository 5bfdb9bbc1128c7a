(define (domain d)
  (:requirements :strips :disjunctive-preconditions))
