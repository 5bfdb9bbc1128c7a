(define (domain d)
  (:requirements :strips :conditional-effects :durative-actions)
  (:predicates (p))
  (:durative-action a
    :parameters ()
    :duration (= ?duration 0)
    :condition (and)
    :effect (when (and (at start (p))) (at start (and)))))
