(define (domain d)
  (:requirements :strips :typing)
  (:types t - object)
  (:action a
    :parameters (?x - (either object))
    :precondition (and)
    :effect (and)))
