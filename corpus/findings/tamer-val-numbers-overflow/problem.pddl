(define (problem case) (:domain d)
  (:objects o)
  (:init (= (f o) 18446744073709551616))
  (:goal (and)))
