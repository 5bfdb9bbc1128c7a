; A museum opens its rooms to visitors. A room can be reached if open doors lead to it from the hall.
(define (domain museum)
  (:requirements :typing :negative-preconditions :disjunctive-preconditions :equality
                 :existential-preconditions :universal-preconditions :durative-actions
                 :derived-predicates :constraints :preferences)
  (:types room)
  (:constants hall - room)
  (:predicates (door ?from ?to - room) (open ?from ?to - room) (lit ?r - room)
               (toured ?r - room) (reachable ?r - room))

  (:derived (reachable ?r - room)
    (or (= ?r hall)
        (exists (?from - room) (and (door ?from ?r) (open ?from ?r) (reachable ?from)))))

  (:action unlock :parameters (?from ?to - room)
    :precondition (and (door ?from ?to) (reachable ?from))
    :effect (open ?from ?to))
  (:action lock :parameters (?from ?to - room)
    :precondition (open ?from ?to)
    :effect (not (open ?from ?to)))
  (:action light :parameters (?r - room)
    :precondition (reachable ?r)
    :effect (lit ?r))
  (:durative-action tour :parameters (?r - room)
    :duration (= ?duration 20)
    :condition (and (over all (reachable ?r)) (preference bright (over all (lit ?r))))
    :effect (at end (toured ?r))))
