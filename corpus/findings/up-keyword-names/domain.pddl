(define (domain domain)
  (:requirements :strips :fluents)
  (:functions (always ?define)))
