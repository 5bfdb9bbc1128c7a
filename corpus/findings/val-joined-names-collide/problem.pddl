(define (problem doooooo) (:domain dooooo)
  (:objects ooo oooo oo)
  (:init (= (fooooo) 1) (pooooo ooo) (pooooo oooo) (pooooo oo))
  (:goal (and)))
