(define (problem within) (:domain domain)
  (:objects start)
  (:init (= (always start) 0))
  (:goal (and)))
