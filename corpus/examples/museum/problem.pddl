(define (problem morning) (:domain museum)
  (:objects gallery vault - room)
  (:init (door hall gallery) (door gallery vault) (lit hall))
  (:goal (and (toured gallery) (toured vault)))
  (:constraints
    (and (always-within 30 (reachable vault) (not (reachable vault)))
         (forall (?r - room) (preference early (within 25 (toured ?r))))))
  (:metric minimize (+ (total-time) (+ (* 10 (is-violated bright)) (is-violated early)))))
