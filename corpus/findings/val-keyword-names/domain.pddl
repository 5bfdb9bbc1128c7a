(define (domain start)
  (:requirements :strips)
  (:action all
    :parameters ()
    :precondition (and)
    :effect (and))
  (:action minimize
    :parameters ()
    :precondition (and)
    :effect (and)))
