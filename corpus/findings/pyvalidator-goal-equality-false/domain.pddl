(define (domain d)
  (:requirements :strips :equality)
  (:constants o))
