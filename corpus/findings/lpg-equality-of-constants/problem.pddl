(define (problem case) (:domain d)
  (:objects o m)
  (:init (q))
  (:goal (and (p) (not (= o m)))))
