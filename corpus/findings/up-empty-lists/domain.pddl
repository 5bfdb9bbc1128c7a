(define (domain d)
  (:requirements :strips :durative-actions)
  (:durative-action a
    :parameters ()
    :duration (= ?duration 0)
    :condition ()
    :effect ()))
