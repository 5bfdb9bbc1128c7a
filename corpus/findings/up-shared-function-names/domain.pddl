(define (domain o0)
  (:requirements :strips :typing :fluents)
  (:types o0 - object)
  (:functions (o0)))
