(define (domain d)
  (:requirements :strips :typing :timed-initial-literals)
  (:types t - object)
  (:predicates (p))
  (:action a
    :parameters ()
    :precondition (and)
    :effect (and)))
