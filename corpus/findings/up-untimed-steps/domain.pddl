(define (domain d)
  (:requirements :strips :timed-initial-literals)
  (:predicates (p))
  (:action a
    :parameters (?x)
    :precondition (and)
    :effect (and)))
