package typecheck

import (
	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// The side conditions of the rules, and the types that they build. Each condition
// also notes in the derivation the cast that it becomes at run time.

// subtype is the side condition found <: needed. The role says what the term
// is to its rule.
func (r *rule[T]) subtype(found judgement[T], needed sourced[T], role string) {
	if needed.origin == (Origin{}) {
		return // an earlier error left it open what is needed
	}
	holds := r.Subtype(found.typ, needed.typ)
	if !holds {
		r.fail(r.mismatch(found, needed, role))
	}
	demand := found.term.Span()
	if ascription, ok := r.term.(*syntax.Ascribe); ok && ascription.Type != nil {
		demand = ascription.Type.Span()
		r.rememberHiding(needed.origin, found.typ)
	}
	if r.derivation != nil {
		r.condition(Condition{Kind: SubtypeCondition, Left: r.toGradual(found.typ), Right: r.toGradual(needed.typ), Holds: holds}, found.standIn || needed.standIn)
		found.derivation.Cast = Cast{r.toGradual(needed.typ), demand, needed.origin}
	}
}

// part takes a part of a premise's type, and fails if there is none.
func (r *rule[T]) part(whole judgement[T], p types.Part) sourced[T] {
	t, ok := r.Part(whole.typ, p)
	part := sourced[T]{t, whole.origin.Part(p), whole.standIn}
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
		whole.derivation.Cast = Cast{To: gradual.Ground(p), Origin: demand}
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

// join joins the types of the branches from left to right. Each is cast straight to the result.
func (r *rule[T]) join(branches ...judgement[T]) sourced[T] {
	if len(branches) == 1 {
		return branches[0].sourced
	}
	sofar, standIn := branches[0].typ, branches[0].standIn
	for _, next := range branches[1:] {
		left := sofar
		sofar, standIn = r.Join(left, next.typ), standIn || next.standIn
		if r.derivation != nil {
			r.condition(Condition{Kind: JoinCondition, Left: r.toGradual(left), Right: next.derivation.Type, Result: r.toGradual(sofar), Holds: true}, standIn)
		}
	}
	joined, result := r.own(sofar), r.toGradual(sofar)
	if result != gradual.Unknown && result != gradual.Bool && result != gradual.Int { // those leave nothing to explain
		made := &junction{syntax.Place{At: r.term.Span()}, make([]branch, len(branches)), result}
		for i, b := range branches {
			made.branches[i] = r.branch(b)
		}
		joined.origin = Origin{made}
	}
	for i := 0; r.derivation != nil && i < len(branches); i++ {
		branches[i].derivation.Cast = Cast{result, r.term.Span(), joined.origin}
	}
	return joined
}

func (r *rule[T]) branch(j judgement[T]) branch {
	b := branch{Origin: j.origin, at: j.term.Span(), typ: r.toGradual(j.typ)}
	switch j.term.(type) {
	case *syntax.Lambda, *syntax.Let, *syntax.If, *syntax.Case, *syntax.Match:
		b.reachesLast = true
	}
	return b
}

// build makes the type of a lambda, a pair or an injection from its parts.
func (r *rule[T]) build(head types.Head, first, second sourced[T]) sourced[T] {
	return sourced[T]{typ: r.construct(head, first.typ, second.typ), origin: constructionOf(r.term, head, first.origin, second.origin)}
}

func (r *rule[T]) buildRecord(written []syntax.Field, values []sourced[T]) sourced[T] {
	listed := make(map[string]T, len(written))
	origin := &recordLiteral{syntax.Place{At: r.term.Span()}, make(shape.Children[field], len(written))}
	for i, f := range written {
		listed[f.Label.Text] = values[i].typ
		origin.fields[i] = shape.Child[field]{Part: types.Field(f.Label.Text), Value: field{values[i].origin, f.Label.At}}
	}
	origin.fields.Sort()
	return sourced[T]{typ: r.system.record(listed), origin: Origin{origin}}
}

// condition records a side condition, unless it holds only of a stand-in.
func (r *rule[T]) condition(c Condition, ofStandIn bool) {
	if !c.Holds || !ofStandIn {
		r.derivation.Conditions = append(r.derivation.Conditions, c)
	}
}
