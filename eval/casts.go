package eval

import (
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// needsCast reports whether a term's value must be cast for its context. A cast
// to the same type, or to a less precise one, adds nothing to a chain.
func needsCast(d *typecheck.Derivation) bool { return !gradual.Leq(d.Type, d.Cast.To) }

// ownEvidence is what a literal, an operator's result or a lambda starts with:
// the evidence of its own type. A lambda's parts cite its annotations.
func ownEvidence(casts Casts, d *typecheck.Derivation) gradual.Evidence {
	lambda, ok := d.Term.(*syntax.Lambda)
	if !ok {
		origin := d.Term.Span()
		if ascription, ok := d.Term.(*syntax.Ascribe); ok && ascription.Type != nil {
			origin = ascription.Type.Span()
		}
		return casts.NewEvidence(d.Type, origin)
	}
	return shapeOf(casts, types.Dom, lambda.At).MapParts(func(p types.Part, _ gradual.Evidence) gradual.Evidence {
		body := d.Premises[0]
		switch {
		case p == types.Cod:
			return ownEvidence(casts, body)
		case lambda.Param.Type == nil:
			return gradual.Evidence{}
		}
		// Taken from a function type, so that an error can say "the argument".
		return casts.NewEvidence(gradual.Arrow(body.Context.Type, gradual.Unknown), lambda.Param.Type.Span()).Part(p)
	})
}

func shapeOf(casts Casts, p types.Part, origin source.Span) gradual.Evidence {
	return casts.NewEvidence(gradual.Ground(p), origin)
}

// bareEvidence is what a pair, a record or an injection starts with, before the
// evidence of its components is filled in. The side that an injection does not
// hold has the evidence of none.
func bareEvidence(casts Casts, e syntax.Expr) gradual.Evidence {
	switch e := e.(type) {
	case *syntax.Record:
		fields := make(map[string]gradual.Type, len(e.Fields))
		for _, field := range e.Fields {
			fields[field.Label.Text] = gradual.Unknown
		}
		return casts.NewEvidence(gradual.Record(fields), e.At)
	case *syntax.Inject:
		if e.Side == types.Left {
			return casts.NewEvidence(gradual.Sum(gradual.Unknown, gradual.None), e.At)
		}
		return casts.NewEvidence(gradual.Sum(gradual.None, gradual.Unknown), e.At)
	}
	return shapeOf(casts, types.Fst, e.Span())
}

// componentsOf returns the part that each subterm of a pair, a record or an
// injection becomes.
func componentsOf(e syntax.Expr) []types.Part {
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
	return nil
}

// boundBy returns what a let or a let rec binds, in the order of its definitions.
func boundBy(let *typecheck.Derivation) []*typecheck.Assumption {
	count := len(let.Premises) - 1
	bound := make([]*typecheck.Assumption, count)
	for i, a := count-1, let.Premises[count].Context; i >= 0; i, a = i-1, a.Outer {
		bound[i] = a
	}
	return bound
}
