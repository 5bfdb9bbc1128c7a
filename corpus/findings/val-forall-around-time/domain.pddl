(define (domain d)
  (:requirements :strips :universal-preconditions :durative-actions :duration-inequalities)
  (:predicates (p))
  (:durative-action a
    :parameters ()
    :duration (<= ?duration 0)
    :condition (forall (?v) (over all (p)))
    :effect (and)))
