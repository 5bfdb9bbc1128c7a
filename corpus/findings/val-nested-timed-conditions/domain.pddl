(define (domain d)
  (:requirements :strips :durative-actions)
  (:predicates (p))
  (:durative-action a
    :parameters ()
    :duration (= ?duration 0)
    :condition (and (at start (p)) (and (over all (p))))
    :effect (and)))
