(define (domain d)
  (:requirements :strips :typing)
  (:types u - t)
  (:predicates (p ?x - object))
  (:action a
    :parameters (?x - t)
    :precondition (and)
    :effect (not (p ?x))))
