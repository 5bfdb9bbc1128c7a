(define (domain d)
  (:requirements :strips :fluents)
  (:functions (f))
  (:action a
    :parameters ()
    :precondition (and)
    :effect (assign (f) 0)))
