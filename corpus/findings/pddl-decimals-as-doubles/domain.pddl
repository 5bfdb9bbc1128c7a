(define (domain d)
  (:requirements :strips :fluents)
  (:functions (f)))
