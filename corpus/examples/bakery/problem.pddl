(define (problem morning) (:domain bakery)
  (:objects rye spelt - loaf stone - oven)
  (:init (baker-free))
  (:goal (and (baked rye) (baked spelt))))
