; A greenhouse loses heat in proportion to how much warmer it is than the night outside. A
; thermostat switches its heater, and an open vent lets the heat out faster.
(define (domain greenhouse)
  (:requirements :fluents :durative-actions :duration-inequalities :negative-preconditions :time
                 :continuous-effects)
  (:predicates (heating) (aired))
  (:functions (temperature) (outside) (loss) (energy))

  (:durative-action air
    :parameters ()
    :duration (>= ?duration 1)
    :condition (over all (>= (temperature) 15))
    :effect (and (at start (increase (loss) 0.75)) (at end (decrease (loss) 0.75))
                 (at end (aired))))

  (:process cool
    :parameters ()
    :precondition (and)
    :effect (decrease (temperature) (* #t (* (loss) (- (temperature) (outside))))))

  (:process heat
    :parameters ()
    :precondition (heating)
    :effect (and (increase (temperature) (* #t 9)) (increase (energy) (* #t 2))))

  (:event switch-on
    :parameters ()
    :precondition (and (not (heating)) (<= (temperature) 18))
    :effect (heating))

  (:event switch-off
    :parameters ()
    :precondition (and (heating) (>= (temperature) 22))
    :effect (not (heating))))
