(define (domain o0)
  (:requirements :strips :typing :equality)
  (:types o0 - object o1 - object)
  (:constants o0 - o0)
  (:action o0
    :parameters (?o0 - o1)
    :precondition (= ?o0 o0)
    :effect (and)))
