(define (domain d)
  (:requirements :strips :universal-preconditions :constraints)
  (:predicates (p ?x))
  (:action a
    :parameters ()
    :precondition (and)
    :effect (and)))
