(define (domain D)
  (:requirements :strips)
  (:action a
    :parameters ()
    :precondition (and)
    :effect (and)))
