; Beyond the paper: numeric fluents, a quantifier, and an effect that depends on a whole interval.
(define (domain rover)
  (:requirements :adl :fluents :durative-actions :duration-inequalities :timed-initial-literals)
  (:types site)
  (:predicates (at ?s - site) (sunny) (photographed ?s - site) (overlooks ?from ?to - site))
  (:functions (charge) (speed) (distance ?from ?to - site))

  (:durative-action drive
    :parameters (?from ?to - site)
    :duration (= ?duration (/ (distance ?from ?to) (speed)))
    :condition (and (at start (at ?from)) (at start (>= (charge) (distance ?from ?to))))
    :effect (and (at start (not (at ?from)))
                 (at end (at ?to))
                 (at end (decrease (charge) (distance ?from ?to)))))

  (:durative-action bask
    :parameters ()
    :duration (<= ?duration 8)
    :effect (when (over all (sunny)) (at end (increase (charge) (* 2 ?duration)))))

  (:action photograph
    :parameters (?here - site)
    :precondition (and (at ?here) (sunny))
    :effect (forall (?s - site) (when (overlooks ?here ?s) (photographed ?s)))))
