(define (domain d)
  (:requirements :strips :universal-preconditions :conditional-effects :durative-actions)
  (:durative-action a
    :parameters ()
    :duration (= ?duration 0)
    :condition (and)
    :effect (when (forall (?v) (at start (and))) (at start (and)))))
