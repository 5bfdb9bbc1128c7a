(define (domain d)
  (:requirements :strips))
