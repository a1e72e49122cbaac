#lang racket/base
;; The core gradual rules in PLT Redex, and the static gradual guarantee tested
;; for three seconds. The arguments are how Redex makes terms, "rules" to derive
;; well-typed ones or "grammar" to filter random ones, and the depth. It prints
;; the well-typed cases checked, their term nodes, and the seconds that took.
(require racket/match redex/reduction-semantics)

(define-language core
  (S T U ::= Bool bottom top dyn (S -> T))
  (e ::= x true false (lambda x S e) (e e) (if e e e) (e :: S))
  (G ::= empty (x S G))
  (x ::= variable-not-otherwise-mentioned))

(define-judgment-form core
  #:mode (sub I I)
  [(sub dyn T)] [(sub S dyn)] [(sub bottom T)] [(sub S top)] [(sub Bool Bool)]
  [(sub T_1 S_1) (sub S_2 T_2) --- (sub (S_1 -> S_2) (T_1 -> T_2))])

(define-judgment-form core
  #:mode (leq I I)
  [(leq S dyn)] [(leq S S)]
  [(leq S_1 T_1) (leq S_2 T_2) --- (leq (S_1 -> S_2) (T_1 -> T_2))])

(define-judgment-form core
  #:mode (parts I O O)
  [(parts dyn dyn dyn)] [(parts bottom top bottom)] [(parts (S -> T) S T)])

;; The first two arguments are the absorbing and the neutral type.
(define-metafunction core
  [(bound U_a U_n dyn T) dyn]
  [(bound U_a U_n S dyn) dyn]
  [(bound U_a U_n U_n T) T]
  [(bound U_a U_n S U_n) S]
  [(bound U_a U_n Bool Bool) Bool]
  [(bound U_a U_n (S_1 -> S_2) (T_1 -> T_2)) ((bound U_n U_a S_1 T_1) -> (bound U_a U_n S_2 T_2))]
  [(bound U_a U_n S T) U_a])

(define-metafunction core
  [(lookup (x S G) x) S]
  [(lookup (x_other S G) x) (lookup G x)]
  [(lookup empty x) #f])

(define-judgment-form core
  #:mode (types I I O)
  [(types G true Bool)]
  [(types G false Bool)]
  [(where S (lookup G x)) --- (types G x S)]
  [(types (x S G) e T) --- (types G (lambda x S e) (S -> T))]
  [(types G e_1 S) (parts S S_1 S_2) (types G e_2 T) (sub T S_1) --- (types G (e_1 e_2) S_2)]
  [(types G e_1 U) (sub U Bool) (types G e_2 S) (types G e_3 T)
   --- (types G (if e_1 e_2 e_3) (bound top bottom S T))]
  [(types G e S) (sub S T) --- (types G (e :: T) T)])

(define (loosen-type s)
  (match s
    [_ #:when (zero? (random 3)) 'dyn]
    [`(,dom -> ,cod) `(,(loosen-type dom) -> ,(loosen-type cod))]
    [_ s]))

(define (loosen e)
  (match e
    [`(lambda ,x ,s ,body) `(lambda ,x ,(loosen-type s) ,(loosen body))]
    [`(,operand :: ,s) `(,(loosen operand) :: ,(loosen-type s))]
    [(? list?) (map loosen e)]
    [_ e]))

(define (nodes e)
  (match e
    [(or `(lambda ,_ ,_ ,inner) `(,inner :: ,_)) (add1 (nodes inner))]
    [(or `(if . ,subterms) (? list? subterms)) (add1 (apply + (map nodes subterms)))]
    [_ 1]))

(define (guarantee-holds? e s)
  (for/or ([t (judgment-holds (types empty ,(loosen e) T) T)])
    (judgment-holds (leq ,s ,t))))

(define (well-typed-term source depth)
  (if (equal? source "rules")
      (match (generate-term core #:satisfying (types empty e S) depth)
        [`(types empty ,e ,s) (list e s)]
        [#f #f])
      (let ([e (generate-term core e depth)])
        (match (judgment-holds (types empty ,e S) S)
          [(cons s _) (list e s)]
          ['() #f]))))

(module+ main
  (match-define (vector source (app string->number depth)) (current-command-line-arguments))
  (random-seed 1)
  (define start (current-inexact-milliseconds))
  (define (seconds) (/ (- (current-inexact-milliseconds) start) 1000))
  (define-values (cases total)
    (for*/fold ([cases 0] [total 0])
               ([_ (in-naturals)] #:break (> (seconds) 3)
                [typed (in-value (well-typed-term source depth))] #:when typed)
      (unless (apply guarantee-holds? typed) (error 'guarantee "fails on ~a" typed))
      (values (add1 cases) (+ total (nodes (car typed))))))
  (printf "~a ~a ~a\n" cases total (seconds)))
