(define (domain d)
  (:requirements :strips :typing)
  (:types u - t)
  (:action a
    :parameters (?x - object)
    :precondition (and)
    :effect (and)))
