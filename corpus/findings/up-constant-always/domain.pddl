(define (domain d)
  (:requirements :strips :equality :constraints)
  (:constants o))
