package typecheck

import (
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// These are the typing rules. Read <: and ∨ as <:♯ and ∨♯ for the gradual
// system; nothing else changes. Each line of a function is a premise or a side
// condition of the rule above it.

// infer finds the type of e. The rules are syntax directed: one fits each form.
func (c *checker[T]) infer(e syntax.Expr) judgement[T] {
	r := c.begin(e)
	switch e := e.(type) {
	case *syntax.Var:
		return r.variable(e)
	case *syntax.Bool:
		return r.conclude(c.boolType)
	case *syntax.Int:
		return r.conclude(c.intType)
	case *syntax.Lambda:
		return r.lambda(e)
	case *syntax.App:
		c.watch(e)
		return r.application(e)
	case *syntax.If:
		return r.conditional(e)
	case *syntax.Ascribe:
		return r.ascription(e)
	case *syntax.Unary:
		return r.operator(e.Op, e.Operand)
	case *syntax.Binary:
		return r.operator(e.Op, e.Left, e.Right)
	case *syntax.Let:
		return r.let(e)
	case *syntax.Pair:
		return r.pair(e)
	case *syntax.Record:
		return r.record(e)
	case *syntax.Project:
		return r.projection(e)
	case *syntax.Inject:
		return r.injection(e)
	case *syntax.Case:
		return r.caseAnalysis(e)
	case *syntax.Match:
		return r.match(e)
	}
	panic(forgotten(e))
}

// Var
//
//	x : τ ∈ Γ
//	─────────
//	Γ ⊢ x : τ
func (r *rule[T]) variable(e *syntax.Var) judgement[T] {
	return r.concludeFrom(r.lookUp(e))
}

// Lam
//
//	  Γ, x : τ₁ ⊢ e : τ₂
//	───────────────────────
//	Γ ⊢ \x:τ₁. e : τ₁ -> τ₂
func (r *rule[T]) lambda(e *syntax.Lambda) judgement[T] {
	param := r.annotation(e.Param.Type, e.Param.Name)
	body := r.premiseWith(e.Param.Name, param, e.Body)
	return r.concludeFrom(r.build(types.ArrowHead, param, body.sourced))
}

// App
//
//	Γ ⊢ e₁ : τ₁    Γ ⊢ e₂ : τ₂    τ₂ <: dom τ₁
//	──────────────────────────────────────────
//	           Γ ⊢ e₁ e₂ : cod τ₁
//
// The paper asks for some τ₁₁ -> τ₂₁ above τ₁. A gradual system could then
// choose ? -> ? and accept every argument, so we use dom and cod.
func (r *rule[T]) application(e *syntax.App) judgement[T] {
	function := r.premise(e.Func)
	argument := r.premise(e.Arg)
	dom, cod := r.parts(function, types.Dom, types.Cod)
	r.subtype(argument, dom, "argument")
	return r.concludeFrom(cod)
}

// If
//
//	Γ ⊢ e₁ : τ₁    τ₁ <: Bool    Γ ⊢ e₂ : τ₂    Γ ⊢ e₃ : τ₃
//	───────────────────────────────────────────────────────
//	          Γ ⊢ if e₁ then e₂ else e₃ : τ₂ ∨ τ₃
//
// The paper's conclusion has τ₁ ∨ τ₂, a misprint.
func (r *rule[T]) conditional(e *syntax.If) judgement[T] {
	r.subtype(r.premise(e.Cond), r.asks(r.boolType), "condition")
	return r.concludeFrom(r.join(r.premise(e.Then), r.premise(e.Else)))
}

// Coe
//
//	Γ ⊢ e : τ₁    τ₁ <: τ₂
//	──────────────────────
//	   Γ ⊢ e :: τ₂ : τ₂
func (r *rule[T]) ascription(e *syntax.Ascribe) judgement[T] {
	operand := r.premise(e.Operand)
	target := r.annotation(e.Type, e)
	r.subtype(operand, target, "expression")
	return r.concludeFrom(target)
}

// Arith, Compare and Logic
//
//	Γ ⊢ eᵢ : τᵢ   τᵢ <: Int     Γ ⊢ eᵢ : τᵢ   τᵢ <: Int     Γ ⊢ eᵢ : τᵢ   τᵢ <: Bool
//	───────────────────────     ───────────────────────     ────────────────────────
//	   Γ ⊢ e₁ + e₂ : Int          Γ ⊢ e₁ < e₂ : Bool          Γ ⊢ e₁ && e₂ : Bool
func (r *rule[T]) operator(op syntax.Op, operands ...syntax.Expr) judgement[T] {
	needed, result := r.intType, r.intType
	if op.IsComparison() {
		result = r.boolType
	} else if op.IsLogical() {
		needed, result = r.boolType, r.boolType
	}
	var found [2]judgement[T]
	for i, operand := range operands {
		found[i] = r.premise(operand)
		r.subtype(found[i], r.asks(needed), "operand")
	}
	r.hintAtBooleans(op, found)
	return r.conclude(result)
}

// Let and LetRec
//
//	Γ ⊢ e₁ : τ₁    Γ, x : τ₁ ⊢ e : τ     Γ′ = Γ, fᵢ : τᵢ    Γ′ ⊢ eᵢ : τᵢ    Γ′ ⊢ e : τ
//	────────────────────────────────     ─────────────────────────────────────────────
//	    Γ ⊢ let x = e₁ in e : τ                 Γ ⊢ let rec fᵢ = eᵢ in e : τ
//
// Each τᵢ of LetRec is read off the annotations of fᵢ.
func (r *rule[T]) let(e *syntax.Let) judgement[T] {
	outer := r.context
	for _, def := range r.define(e.Binding, r.assume) {
		r.misstated = r.misstated || def.twice
		r.include(def.judgement)
	}
	body := r.premise(e.Body)
	r.retract(outer)
	return r.concludeFrom(body.sourced)
}

// Pair
//
//	Γ ⊢ e₁ : τ₁    Γ ⊢ e₂ : τ₂
//	──────────────────────────
//	  Γ ⊢ (e₁, e₂) : τ₁ * τ₂
func (r *rule[T]) pair(e *syntax.Pair) judgement[T] {
	return r.concludeFrom(r.build(types.PairHead, r.premise(e.Fst).sourced, r.premise(e.Snd).sourced))
}

// Record
//
//	          Γ ⊢ eᵢ : τᵢ
//	──────────────────────────────
//	Γ ⊢ {lᵢ = eᵢ, …} : {lᵢ: τᵢ, …}
func (r *rule[T]) record(e *syntax.Record) judgement[T] {
	values := make([]sourced[T], len(e.Fields))
	for i, field := range e.Fields {
		values[i] = r.premise(field.Value).sourced
	}
	return r.concludeFrom(r.buildRecord(e.Fields, values))
}

// Proj and Field
//
//	    Γ ⊢ e : τ            Γ ⊢ e : τ          Γ ⊢ e : τ
//	─────────────────    ─────────────────    ─────────────
//	Γ ⊢ fst e : fst τ    Γ ⊢ snd e : snd τ    Γ ⊢ e.l : τ.l
func (r *rule[T]) projection(e *syntax.Project) judgement[T] {
	return r.concludeFrom(r.part(r.premise(e.Operand), e.Part))
}

// Inj
//
//	     Γ ⊢ e : τ               Γ ⊢ e : τ
//	────────────────────    ────────────────────
//	Γ ⊢ inl e : τ + none    Γ ⊢ inr e : none + τ
func (r *rule[T]) injection(e *syntax.Inject) judgement[T] {
	left, right := r.premise(e.Operand).sourced, r.own(r.construct(types.NoneHead))
	if e.Side == types.Right {
		left, right = right, left
	}
	return r.concludeFrom(r.build(types.SumHead, left, right))
}

// Case
//
//	Γ ⊢ e : τ    Γ, x : left τ ⊢ e₁ : τ₁    Γ, y : right τ ⊢ e₂ : τ₂
//	────────────────────────────────────────────────────────────────
//	       Γ ⊢ case e of inl x => e₁ | inr y => e₂ : τ₁ ∨ τ₂
func (r *rule[T]) caseAnalysis(e *syntax.Case) judgement[T] {
	left, right := r.parts(r.premise(e.Operand), types.Left, types.Right)
	first := r.premiseWith(e.Left.Name, left, e.Left.Body)
	second := r.premiseWith(e.Right.Name, right, e.Right.Body)
	return r.concludeFrom(r.join(first, second))
}

// Match
//
//	Γ ⊢ e : τ    τ <: D    D = C₁ σ̄₁ | … | Cₙ σ̄ₙ    Γ, x̄ᵢ : σ̄ᵢ ⊢ eᵢ : τᵢ
//	───────────────────────────────────────────────────────────────────
//	    Γ ⊢ case e of C₁ x̄₁ => e₁ | … | Cₙ x̄ₙ => eₙ : τ₁ ∨ … ∨ τₙ
//
// The arms may come in any order. A constructor needs no rule: it is a variable
// of type σ̄ᵢ -> D.
func (r *rule[T]) match(e *syntax.Match) judgement[T] {
	operand := r.premise(e.Operand)
	cases := r.cover(e)
	r.subtype(operand, r.needs(e, cases), "expression")
	arms := make([]judgement[T], len(e.Arms))
	for i, arm := range e.Arms {
		arms[i] = r.arm(arm, cases.arms[i])
	}
	return r.concludeFrom(r.join(arms...))
}
