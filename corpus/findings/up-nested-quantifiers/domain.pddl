(define (domain d)
  (:requirements :strips :conditional-effects :fluents)
  (:constants o)
  (:predicates (p))
  (:functions (f) (g))
  (:action a
    :parameters ()
    :precondition (and)
    :effect (forall (?v) (forall (?w) (when (p) (and))))))
