(define (domain d)
  (:requirements :strips :conditional-effects :fluents :durative-actions)
  (:predicates (p))
  (:functions (f))
  (:durative-action a
    :parameters ()
    :duration (= ?duration 1)
    :condition (and)
    :effect (forall (?v) (forall (?w) (when (at start (p)) (at end (assign (f) 1)))))))
