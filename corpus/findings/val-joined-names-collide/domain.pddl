(define (domain dooooo)
  (:requirements :strips :fluents :continuous-effects :time)
  (:predicates (pooooo ?voooo))
  (:functions (fooooo))
  (:process aooooo
    :parameters (?voooo)
    :precondition (pooooo ?voooo)
    :effect (and))
  (:process aooo
    :parameters (?voooo)
    :precondition (pooooo ?voooo)
    :effect (increase (fooooo) (* #t 0.5)))
  (:action a
    :parameters ()
    :precondition (= (fooooo) 8.5)
    :effect (and)))
