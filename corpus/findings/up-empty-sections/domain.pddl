(define (domain d)
  (:requirements :strips)
  (:constants)
  (:functions))
