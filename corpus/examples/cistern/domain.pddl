; A cistern that a pump fills ever faster, and that leaks once the water reaches a crack.
(define (domain cistern)
  (:requirements :typing :negative-preconditions :fluents :durative-actions
                 :duration-inequalities :continuous-effects :time)
  (:types tank)
  (:predicates (idle) (warned ?t - tank))
  (:functions (level ?t - tank) (rim ?t - tank) (crack ?t - tank) (flow))

  (:durative-action pump
    :parameters (?t - tank)
    :duration (<= ?duration 10)
    :condition (and (at start (idle)) (over all (<= (level ?t) (rim ?t))))
    :effect (and (at start (not (idle)))
                 (increase (flow) (* #t 2))
                 (increase (level ?t) (* #t (flow)))
                 (at end (assign (flow) 0))
                 (at end (idle))))

  (:process leak
    :parameters (?t - tank)
    :precondition (> (level ?t) (crack ?t))
    :effect (decrease (level ?t) (* #t 1)))

  (:event alarm
    :parameters (?t - tank)
    :precondition (and (not (warned ?t)) (>= (level ?t) (- (rim ?t) 2)))
    :effect (warned ?t)))
