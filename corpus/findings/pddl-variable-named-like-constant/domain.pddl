(define (domain o0)
  (:requirements :strips :typing)
  (:types o0 - object)
  (:constants o0 - o0)
  (:predicates (o0 ?o0 - object ?o1 - object))
  (:action o0
    :parameters (?o0 - object)
    :precondition (and)
    :effect (not (o0 o0 ?o0))))
