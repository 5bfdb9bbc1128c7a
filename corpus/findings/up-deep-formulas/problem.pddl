(define (problem case) (:domain d)
  (:init)
  (:goal (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not
    (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not (not
    (not (not (not (not (not (not (not (not (not (not (not (not (not (p)))))))))))))))))))))))))))))))))))))))))))))))))))
