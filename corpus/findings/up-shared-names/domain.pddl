(define (domain o0)
  (:requirements :strips :typing)
  (:types o0 - object)
  (:action o0
    :parameters ()
    :precondition (and)
    :effect (and)))
