#lang racket/base
;; The calculus of examples/calculi/lists.rules in PLT Redex, and a random search for a term
;; that breaks one law, "progress" or "preservation". It tries five ways of making terms, each
;; on five seeds, and prints the best way's median seconds to a counterexample, and that way.
;; A search that finds nothing counts as the time limit.
(require racket/list racket/match redex/reduction-semantics)

(define-language lists
  (T ::= Int (T -> T) (T + T) (T * T) (List T))
  (e ::= x n (lambda x T e) (let x e e) (fix x T e) (ifz e e e) (case e x e x e) (match e e x x e)
     (e :: T) (e + e) (e - e) (e e) (pair e e) (fst e) (snd e) (inl T e) (inr T e) (nil T) (cons e e) (head e))
  (v ::= n (lambda x T e) (pair v v) (inl T v) (inr T v) (nil T) (cons v v))
  (E ::= hole (E e) (v E) (let x E e) (ifz E e e) (E :: T) (E + e) (v + E) (E - e) (v - E) (pair E e) (pair v E)
     (fst E) (snd E) (inl T E) (inr T E) (cons E e) (cons v E) (head E) (case E x e x e) (match E e x x e))
  (G ::= empty (x T G))
  (n ::= integer)
  (x ::= variable-not-otherwise-mentioned))

(define-metafunction lists
  [(lookup (x T G) x) T]
  [(lookup (x_other T G) x) (lookup G x)]
  [(lookup empty x) #f])

(define-judgment-form lists
  #:mode (types I I O)
  [(types G n Int)]
  [(where T (lookup G x)) --- (types G x T)]
  [(types (x T_1 G) e T_2) --- (types G (lambda x T_1 e) (T_1 -> T_2))]
  [(types G e_1 (T_1 -> T_2)) (types G e_2 T_1) --- (types G (e_1 e_2) T_2)]
  [(types G e_1 T_1) (types (x T_1 G) e_2 T_2) --- (types G (let x e_1 e_2) T_2)]
  [(types (x T G) e T) --- (types G (fix x T e) T)]
  [(types G e_1 Int) (types G e_2 T) (types G e_3 T) --- (types G (ifz e_1 e_2 e_3) T)]
  [(types G e T) --- (types G (e :: T) T)]
  [(types G e_1 Int) (types G e_2 Int) --- (types G (e_1 + e_2) Int)]
  [(types G e_1 Int) (types G e_2 Int) --- (types G (e_1 - e_2) Int)]
  [(types G e_1 T_1) (types G e_2 T_2) --- (types G (pair e_1 e_2) (T_1 * T_2))]
  [(types G e (T_1 * T_2)) --- (types G (fst e) T_1)]
  [(types G e (T_1 * T_2)) --- (types G (snd e) T_2)]
  [(types G e T_1) --- (types G (inl T_2 e) (T_1 + T_2))]
  [(types G e T_2) --- (types G (inr T_1 e) (T_1 + T_2))]
  [(types G e (T_1 + T_2)) (types (x_1 T_1 G) e_1 T) (types (x_2 T_2 G) e_2 T) --- (types G (case e x_1 e_1 x_2 e_2) T)]
  [(types G (nil T) (List T))]
  [(types G e_1 T) (types G e_2 (List T)) --- (types G (cons e_1 e_2) (List T))]
  [(types G e (List T)) --- (types G (head e) T)]
  [(types G e (List T_1)) (types G e_1 T) (types (x_2 (List T_1) (x_1 T_1 G)) e_2 T) --- (types G (match e e_1 x_1 x_2 e_2) T)])

;; Only closed terms are substituted, so nothing is captured. This is plain Racket, which is
;; much faster than Redex's own substitution.
(define (subst e x with)
  (define (in body . names) (if (memq x names) body (subst body x with)))
  (match e
    [(== x) with]
    [(list (and binder (or 'lambda 'fix)) y t body) (list binder y t (in body y))]
    [`(let ,y ,a ,b) `(let ,y ,(in a) ,(in b y))]
    [`(case ,a ,y ,b ,z ,c) `(case ,(in a) ,y ,(in b y) ,z ,(in c z))]
    [`(match ,a ,b ,y ,z ,c) `(match ,(in a) ,(in b) ,y ,z ,(in c y z))]
    [(? list?) (map in e)]
    [_ e]))

(define step
  (reduction-relation lists
    (==> ((lambda x T e) v) ,(subst (term e) (term x) (term v)))
    (==> (let x v e) ,(subst (term e) (term x) (term v)))
    (==> (fix x T e) ,(subst (term e) (term x) (term (fix x T e))))
    (==> (ifz n e_1 e_2) ,(if (zero? (term n)) (term e_1) (term e_2)))
    (==> (v :: T) v)
    (==> (n_1 + n_2) ,(+ (term n_1) (term n_2)))
    (==> (n_1 - n_2) ,(- (term n_1) (term n_2)))
    (==> (fst (pair v_1 v_2)) v_1)
    (==> (snd (pair v_1 v_2)) v_2)
    (==> (case (inl T v) x_1 e_1 x_2 e_2) ,(subst (term e_1) (term x_1) (term v)))
    (==> (case (inr T v) x_1 e_1 x_2 e_2) ,(subst (term e_2) (term x_2) (term v)))
    (==> (head (cons v_1 v_2)) v_1)
    (--> (in-hole E (head (nil T))) error)
    (==> (match (nil T) e_1 x_1 x_2 e_2) e_1)
    (==> (match (cons v_1 v_2) e_1 x_1 x_2 e_2) ,(subst (subst (term e_2) (term x_2) (term v_2)) (term x_1) (term v_1)))
    with
    [(--> (in-hole E before) (in-hole E after)) (==> before after)]))

(define (type-of e)
  (match (judgment-holds (types empty ,e T) T)
    [(cons t _) t]
    ['() #f]))

(define (breaks? law e [fuel 10])
  (define type (and e (type-of e)))
  (and type (positive? fuel)
       (match (apply-reduction-relation step e)
         ['() (and (equal? law "progress") (not (redex-match? lists v e)))]
         ['(error) #f]
         [(cons next _) (or (and (equal? law "preservation") (not (equal? type (type-of next))))
                            (breaks? law next (sub1 fuel)))])))

(define (make-term source depth)
  (if (eq? source 'grammar)
      (generate-term lists e depth)
      (match (generate-term lists #:satisfying (types empty e T) depth)
        [`(types empty ,e ,_) e]
        [#f #f])))

(define time-limit 3)

(define (seconds-to-refute law way seed)
  (random-seed seed)
  (define start (current-inexact-milliseconds))
  (define search (thread (lambda () (let again () (unless (breaks? law (apply make-term way)) (again))))))
  (sync/timeout time-limit search)
  (kill-thread search)
  (min time-limit (/ (- (current-inexact-milliseconds) start) 1000)))

(module+ main
  (match-define (vector law) (current-command-line-arguments))
  (define (median way)
    (define times
      (for/fold ([times '()]) ([seed '(1 2 3 4 5)] #:break (= 3 (count (lambda (t) (= t time-limit)) times)))
        (cons (seconds-to-refute law way seed) times)))
    (list (list-ref (sort times <) 2) way))
  (match-define (list seconds (list source depth))
    (argmin car (map median '((grammar 2) (grammar 3) (grammar 4) (rules 3) (rules 5)))))
  (printf "~a ~a ~a\n" seconds source depth))
