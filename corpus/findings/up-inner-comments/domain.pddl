(define (domain d)
  (:requirements :strips)
  (:action a ; a note
    :parameters (?x) ; a note
    :precondition (and) ; a note
    :effect (and)))
