(define (problem slope) (:domain sledge)
  (:init (= (distance) 0) (= (speed) 0) (= (gate) 8.5))
  (:goal (parked)))
