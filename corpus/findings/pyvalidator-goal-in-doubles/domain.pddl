(define (domain d)
  (:requirements :strips :fluents))
