; The paper's fragment: a loaf bakes only while the oven is hot, and one baker does the kneading.
(define (domain bakery)
  (:requirements :typing :negative-preconditions :durative-actions :duration-inequalities)
  (:types loaf oven)
  (:predicates (baker-free) (hot ?o - oven) (kneaded ?l - loaf) (baked ?l - loaf))

  (:durative-action heat
    :parameters (?o - oven)
    :duration (and (>= ?duration 10) (<= ?duration 90))
    :condition (at start (not (hot ?o)))
    :effect (and (at start (hot ?o)) (at end (not (hot ?o)))))

  (:durative-action knead
    :parameters (?l - loaf)
    :duration (= ?duration 7.5)
    :condition (at start (baker-free))
    :effect (and (at start (not (baker-free))) (at end (baker-free)) (at end (kneaded ?l))))

  (:durative-action bake
    :parameters (?l - loaf ?o - oven)
    :duration (= ?duration 35)
    :condition (and (at start (kneaded ?l)) (over all (hot ?o)))
    :effect (at end (baked ?l))))
