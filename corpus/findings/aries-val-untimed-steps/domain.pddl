(define (domain d)
  (:requirements :strips :typing :durative-actions)
  (:types t - object)
  (:action a
    :parameters ()
    :precondition (and)
    :effect (and))
  (:durative-action b
    :parameters ()
    :duration (= ?duration 0)
    :condition (and)
    :effect (and)))
