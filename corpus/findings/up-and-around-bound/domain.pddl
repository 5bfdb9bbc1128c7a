(define (domain d)
  (:requirements :strips :durative-actions)
  (:durative-action a
    :parameters ()
    :duration (and (= ?duration 0))
    :condition (and)
    :effect (and)))
