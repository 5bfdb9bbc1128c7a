(define (domain d)
  (:requirements :strips)
  (:action a
    :parameters ()
    :precondition (and)
    :effect ()))
