(define (domain d)
  (:requirements :strips :negative-preconditions :fluents :durative-actions :continuous-effects :time)
  (:predicates (p ?x) (q ?x) (r) (s ?x))
  (:functions (f))
  (:durative-action a
    :parameters (?x)
    :duration (= ?duration 3)
    :condition (and)
    :effect (at start (p ?x)))
  (:process i
    :parameters ()
    :precondition (r)
    :effect (decrease (f) (* #t 3)))
  (:process j
    :parameters (?x ?y)
    :precondition (and (and (p ?x) (not (q ?x))) (s ?y))
    :effect (increase (f) (* #t 1))))
