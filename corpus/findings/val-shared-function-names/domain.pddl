(define (domain o0)
  (:requirements :strips :fluents)
  (:functions (o0))
  (:action o0
    :parameters ()
    :precondition (and)
    :effect (and)))
