(define (domain d)
  (:requirements :strips :fluents :durative-actions :continuous-effects)
  (:functions (f) (g))
  (:durative-action a :parameters ()
    :duration (= ?duration 2)
    :condition (and)
    :effect (and (increase (f) (* #t (* (g) (- 10 (f))))) (increase (g) (* #t 1)) (decrease
      (f) (* #t (g))))))
