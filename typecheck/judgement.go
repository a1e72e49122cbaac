package typecheck

import (
	"cmp"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// This file has the words in which the rules are written. Besides what it says,
// each reports its own failure and, on request, adds itself to the derivation.

// A sourced type knows the annotation or term that it comes from, so that a
// diagnostic can point there. It has no origin if it only stands in for a type
// that could not be found.
type sourced[T any] struct {
	typ    T
	origin syntax.Node

	standIn bool // an error has had a say in the type
}

// A judgement is Γ ⊢ term : typ.
type judgement[T any] struct {
	sourced[T]
	term       syntax.Expr
	derivation *Derivation // nil in a plain check
}

// A rule is one use of a typing rule, on its way to a conclusion.
type rule[T any] struct {
	*checker[T]
	term       syntax.Expr
	derivation *Derivation

	failed    bool // a condition does not hold, so the term counts as faulty
	misstated bool // an annotation or a binder has an error, which leaves the rest of the type
	unfounded bool // something that the rule rests on has an error
}

func (c *checker[T]) begin(e syntax.Expr) rule[T] {
	r := rule[T]{checker: c, term: e}
	if c.derive {
		r.derivation = &Derivation{Rule: RuleFor(e), Context: c.context, Term: e}
	}
	return r
}

func (r *rule[T]) conclude(t T) judgement[T] {
	return r.concludeFrom(sourced[T]{typ: t, origin: r.term})
}

func (r *rule[T]) concludeFrom(result sourced[T]) judgement[T] {
	if r.size(result.typ) > source.MaxNodes {
		r.fail(tooLarge(r.term.Span()))
	}
	if r.failed {
		result = sourced[T]{typ: r.faulty(), origin: r.term}
	}
	result.standIn = result.standIn || r.failed || r.misstated || r.unfounded
	if d := r.derivation; d != nil {
		d.Type, d.Failed, d.Unfounded = r.toGradual(result.typ), r.failed || r.misstated, result.standIn
	}
	return judgement[T]{result, r.term, r.derivation}
}

func (r *rule[T]) fail(d *source.Diagnostic) {
	r.failed = true
	r.report(d)
}

func (r *rule[T]) premise(e syntax.Expr) judgement[T] { return r.include(r.infer(e)) }

func (r *rule[T]) include(premise judgement[T]) judgement[T] {
	r.unfounded = r.unfounded || premise.standIn
	if r.derivation != nil {
		r.derivation.Premises = append(r.derivation.Premises, premise.derivation)
	}
	return premise
}

// premiseWith is Γ, name : t ⊢ e.
func (r *rule[T]) premiseWith(name syntax.Name, t sourced[T], e syntax.Expr) judgement[T] {
	outer := r.context
	r.assume(r.assumption(name, t))
	premise := r.premise(e)
	r.retract(outer)
	return premise
}

func (r *rule[T]) lookUp(e *syntax.Var) sourced[T] {
	found := r.find(e.Name)
	if found == nil {
		r.fail(r.unknownName(e))
		return sourced[T]{typ: r.faulty()}
	}
	if r.derivation != nil {
		r.derivation.Refers = found
	}
	t, ok := r.fromGradual(found.Type)
	if !ok { // a definition whose error has been reported
		t = r.faulty()
	}
	return sourced[T]{t, found.origin, found.StandIn || !ok}
}

// annotation returns the type that t stands for. The owner is the parameter or
// ascription that t belongs to, and stands in for t if that was left out.
func (r *rule[T]) annotation(t syntax.Type, owner syntax.Node) sourced[T] {
	guesses := r.guesses
	written, resolved := r.resolve(t)
	result := sourced[T]{origin: t, standIn: r.guesses > guesses}
	r.misstated, r.unfounded = r.misstated || !resolved, r.unfounded || result.standIn
	if t == nil {
		result.origin = owner
	}
	var ok bool
	if result.typ, ok = r.fromGradual(written); !ok {
		r.failed, result = true, sourced[T]{typ: r.faulty(), standIn: true}
		if resolved {
			r.reportImprecise(t, owner)
		}
	}
	return result
}

// subtype is the side condition found <: needed. The role says what the term
// is to its rule.
func (r *rule[T]) subtype(found judgement[T], needed sourced[T], role string) {
	if needed.origin == nil {
		return // an earlier error left it open what is needed
	}
	holds := r.Subtype(found.typ, needed.typ)
	if !holds {
		r.fail(r.mismatch(found, needed, role))
	}
	demand := found.term.Span()
	if ascription, ok := r.term.(*syntax.Ascribe); ok && ascription.Type != nil {
		demand = ascription.Type.Span()
		r.rememberHiding(ascription.Type, found.typ)
	}
	if r.derivation != nil {
		r.condition(Condition{Kind: SubtypeCondition, Left: r.toGradual(found.typ), Right: r.toGradual(needed.typ), Holds: holds}, found.standIn || needed.standIn)
		found.derivation.Cast = Cast{r.toGradual(needed.typ), demand}
	}
}

// part takes a part of a premise's type, and fails if there is none.
func (r *rule[T]) part(whole judgement[T], p types.Part) sourced[T] {
	t, ok := r.Part(whole.typ, p)
	part := sourced[T]{t, originOfPart(cmp.Or(whole.origin, syntax.Node(whole.term)), p), whole.standIn}
	if !ok {
		r.fail(r.noSuchPart(whole, p))
		part = sourced[T]{typ: r.faulty(), standIn: true}
	}
	if r.derivation != nil {
		r.condition(Condition{Kind: PartCondition, Part: p, Left: r.toGradual(whole.typ), Result: r.toGradual(part.typ), Holds: ok}, whole.standIn)
		demand := whole.term.Span()
		if p.Head() == types.RecordHead {
			demand = r.term.Span()
		}
		whole.derivation.Cast = Cast{gradual.Ground(p), demand}
	}
	return part
}

// parts takes both parts of a function or a sum, with one error at most.
func (r *rule[T]) parts(whole judgement[T], p, q types.Part) (first, second sourced[T]) {
	if first = r.part(whole, p); r.failed {
		return first, first
	}
	return first, r.part(whole, q)
}

func (r *rule[T]) join(left, right judgement[T]) T {
	joined := r.Join(left.typ, right.typ)
	if r.derivation != nil {
		result := r.toGradual(joined)
		r.condition(Condition{Kind: JoinCondition, Left: left.derivation.Type, Right: right.derivation.Type, Result: result, Holds: true}, left.standIn || right.standIn)
		left.derivation.Cast, right.derivation.Cast = Cast{result, r.term.Span()}, Cast{result, r.term.Span()}
	}
	return joined
}

// condition records a side condition, unless it holds only of a stand-in.
func (r *rule[T]) condition(c Condition, ofStandIn bool) {
	if !c.Holds || !ofStandIn {
		r.derivation.Conditions = append(r.derivation.Conditions, c)
	}
}
