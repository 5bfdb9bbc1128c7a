(define (domain d)
  (:requirements :strips)
  (:action a
    :parameters ()))
