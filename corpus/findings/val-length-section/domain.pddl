(define (domain d)
  (:requirements :strips :typing)
  (:types t - object)
  (:action a
    :parameters ()
    :precondition (and)
    :effect (and)))
