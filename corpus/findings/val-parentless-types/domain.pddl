(define (domain d)
  (:requirements :strips :typing)
  (:types t)
  (:constants o - t)
  (:predicates (p ?x - object))
  (:action a
    :parameters ()
    :precondition (and)
    :effect (p o)))
