(define (domain d)
  (:requirements :strips :negative-preconditions :derived-predicates)
  (:predicates (p))
  (:derived (p) (not (p))))
