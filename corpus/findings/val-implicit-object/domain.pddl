(define (domain d)
  (:requirements :strips :typing)
  (:types t - object)
  (:predicates (p ?x))
  (:action a
    :parameters (?x)
    :precondition (and)
    :effect (p ?x)))
