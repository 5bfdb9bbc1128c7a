(define (domain d)
  (:requirements :strips :typing :durative-actions)
  (:types t - object)
  (:predicates (p))
  (:durative-action a
    :parameters ()
    :duration (and)
    :condition (and)
    :effect (at end; then
(not (p)))))
