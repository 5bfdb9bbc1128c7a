(define (problem case) (:domain d)
  (:objects o m n)
  (:init (p o) (q o m) (q m n) (s))
  (:goal (and (r) (p n))))
