// Package casts reads off a derivation what both evaluators need: where the casts
// go, and the evidence that each value starts with.
package casts

import (
	"fmt"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// A Start makes the evidence of a chain of one type, as [gradual.NewEvidence] does.
type Start func(s gradual.Type, origin source.Span) gradual.Evidence

// Needed reports whether a term's value must be cast for its context. A cast
// to the same type, or to a less precise one, adds nothing to a chain.
func Needed(d *typecheck.Derivation) bool { return !gradual.Leq(d.Type, d.Cast.To) }

// A Role is what a typing rule does with the value of one of its premises.
type Role int

// The roles. Each but Kept is a cast.
const (
	Kept       Role = iota // it is used at the type that it has
	Subsumed               // a side condition puts its type below another
	TakenApart             // the rule takes a part of its type
	Joined                 // it is a branch
)

// RoleOf returns the role of the ith premise of a rule.
func RoleOf(rule *typecheck.Derivation, i int) Role {
	switch rule.Term.(type) {
	case *syntax.Lambda, *syntax.Let, *syntax.Pair, *syntax.Record, *syntax.Inject:
		return Kept
	case *syntax.Ascribe, *syntax.Unary, *syntax.Binary:
		return Subsumed
	case *syntax.Project:
		return TakenApart
	case *syntax.App:
		return [...]Role{TakenApart, Subsumed}[i]
	case *syntax.If:
		return [...]Role{Subsumed, Joined, Joined}[i]
	case *syntax.Case:
		return [...]Role{TakenApart, Joined, Joined}[i]
	case *syntax.Match:
		return [...]Role{Subsumed, Joined}[min(i, 1)]
	}
	panic(Forgotten(rule.Term))
}

// Own is what a literal, an operator's result, a lambda or a constructor starts
// with: the evidence of its own type. A lambda's parts cite its annotations.
func Own(start Start, d *typecheck.Derivation) gradual.Evidence {
	if ConstructorOf(d) != nil {
		return Constructed(start, d, 0)
	}
	lambda, ok := d.Term.(*syntax.Lambda)
	if !ok {
		return start(d.Type, OwnOrigin(d))
	}
	return shapeOf(start, types.Dom, lambda.At).MapParts(func(p types.Part, _ gradual.Evidence) gradual.Evidence {
		body := d.Premises[0]
		switch {
		case p == types.Cod:
			return Own(start, body)
		case lambda.Param.Type == nil:
			return gradual.Evidence{}
		}
		// Taken from a function type, so that an error can say "the argument".
		return start(gradual.Arrow(body.Context.Type, gradual.Unknown), lambda.Param.Type.Span()).Part(p)
	})
}

// ConstructorOf returns the constructor that a term names, or nil.
func ConstructorOf(d *typecheck.Derivation) *typecheck.Constructor {
	if d.Refers == nil {
		return nil
	}
	return d.Refers.Constructor
}

// Constructed is what a constructor starts with once it has been given some fields.
// The result cites the constructor's name, and each argument the type of its field.
func Constructed(start Start, name *typecheck.Derivation, supplied int) gradual.Evidence {
	constructor, at := ConstructorOf(name), name.Term.Span()
	if supplied == len(constructor.Fields) {
		return start(constructor.Of.Type, at)
	}
	return shapeOf(start, types.Dom, at).MapParts(func(p types.Part, _ gradual.Evidence) gradual.Evidence {
		if p == types.Cod {
			return Constructed(start, name, supplied+1)
		}
		field := constructor.Fields[supplied]
		return start(gradual.Arrow(field.Type, gradual.Unknown), field.Origin.Span()).Part(p)
	})
}

// ArmFor returns the index of the arm that a Match takes for a constructor, or -1.
func ArmFor(match *typecheck.Derivation, constructor *typecheck.Constructor) int {
	return slices.IndexFunc(match.Arms, func(arm *typecheck.Constructor) bool { return arm == constructor || arm == nil })
}

// OwnOrigin is the place that the evidence of a term's own type cites.
func OwnOrigin(d *typecheck.Derivation) source.Span {
	if ascription, ok := d.Term.(*syntax.Ascribe); ok && ascription.Type != nil {
		return ascription.Type.Span()
	}
	return d.Term.Span()
}

func shapeOf(start Start, p types.Part, origin source.Span) gradual.Evidence {
	return start(gradual.Ground(p), origin)
}

// Bare is what a pair, a record or an injection starts with, before the
// evidence of its components is filled in. The side that an injection does not
// hold has the evidence of none.
func Bare(start Start, e syntax.Expr) gradual.Evidence {
	switch e := e.(type) {
	case *syntax.Pair:
		return shapeOf(start, types.Fst, e.At)
	case *syntax.Record:
		fields := make(map[string]gradual.Type, len(e.Fields))
		for _, field := range e.Fields {
			fields[field.Label.Text] = gradual.Unknown
		}
		return start(gradual.Record(fields), e.At)
	case *syntax.Inject:
		if e.Side == types.Left {
			return start(gradual.Sum(gradual.Unknown, gradual.None), e.At)
		}
		return start(gradual.Sum(gradual.None, gradual.Unknown), e.At)
	}
	panic(Forgotten(e))
}

// Forgotten is the panic of a switch that has no case for the form of e.
func Forgotten(e syntax.Expr) string { return fmt.Sprintf("eval: no case for the form %T", e) }

// IsData reports whether e is a pair, a record or an injection.
func IsData(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.Pair, *syntax.Record, *syntax.Inject:
		return true
	}
	return false
}

// Components returns the part that each subterm of a pair, a record or an
// injection becomes.
func Components(e syntax.Expr) []types.Part {
	switch e := e.(type) {
	case *syntax.Pair:
		return []types.Part{types.Fst, types.Snd}
	case *syntax.Inject:
		return []types.Part{e.Side}
	case *syntax.Record:
		parts := make([]types.Part, len(e.Fields))
		for i, field := range e.Fields {
			parts[i] = types.Field(field.Label.Text)
		}
		return parts
	}
	panic(Forgotten(e))
}

// BoundBy returns what a let or a let rec binds, in the order of its definitions.
func BoundBy(let *typecheck.Derivation) []*typecheck.Assumption {
	return BoundIn(let, len(let.Premises)-1)
}

// BoundIn returns what a rule binds in its ith premise, in source order.
func BoundIn(rule *typecheck.Derivation, i int) (bound []*typecheck.Assumption) {
	for a := rule.Premises[i].Context; a != rule.Context; a = a.Outer {
		bound = append(bound, a)
	}
	slices.Reverse(bound)
	return bound
}
