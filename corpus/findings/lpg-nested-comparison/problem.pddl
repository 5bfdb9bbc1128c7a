(define (problem case) (:domain d)
  (:objects o)
  (:init (p) (= (f) 1))
  (:goal (forall (?v) (= (f) 0))))
