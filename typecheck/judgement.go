package typecheck

import (
	"example.com/agt/internal/hint"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

// This file has the words in which the rules are written. Besides what it says,
// each reports its own failure and, on request, adds itself to the derivation.

// A sourced type knows the annotation or term that it comes from, so that a
// diagnostic can point there. It has no origin if it only stands in for a type
// that could not be found.
type sourced[T any] struct {
	typ    T
	origin Origin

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

// own returns a type that the rule itself makes.
func (r *rule[T]) own(t T) sourced[T] { return sourced[T]{typ: t, origin: placeOf(r.term)} }

// asks returns a type that the rule itself demands. No name can come to have that
// origin, so it may be the whole term, which saves an allocation.
func (r *rule[T]) asks(t T) sourced[T] { return sourced[T]{typ: t, origin: Origin{r.term}} }

func (r *rule[T]) conclude(t T) judgement[T] { return r.concludeFrom(r.own(t)) }

func (r *rule[T]) concludeFrom(result sourced[T]) judgement[T] {
	if r.size(result.typ) > source.MaxNodes {
		r.fail(tooLarge(r.term.Span()))
	}
	if r.failed {
		result = r.own(r.faulty())
	}
	result.standIn = result.standIn || r.failed || r.misstated || r.unfounded
	if d := r.derivation; d != nil {
		d.Type, d.Origin = r.toGradual(result.typ), result.origin
		d.Failed, d.Unfounded = r.failed || r.misstated, result.standIn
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
	r.watchBinder(name, hint.OnlyArms)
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
	result := sourced[T]{origin: r.originOf(t, owner), standIn: r.guesses > guesses}
	r.misstated, r.unfounded = r.misstated || !resolved, r.unfounded || result.standIn
	var ok bool
	if result.typ, ok = r.fromGradual(written); !ok {
		r.failed, result = true, sourced[T]{typ: r.faulty(), standIn: true}
		if resolved {
			r.reportImprecise(t, owner)
		}
	}
	return result
}
