package eval

import (
	"fmt"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

type derivation = *typecheck.Derivation

// evidence is what a value carries and a cast appends. The rules of reduce.go are
// written once for two kinds: the chains of this file, and the pairs of pairs.go.
type evidence interface {
	fmt.Stringer
	equal(other evidence) bool
	exported() fmt.Stringer
}

// A design is one kind of evidence, with all that the rules need to know of it.
type design interface {
	// own is what the value of a literal, an operator or a lambda starts with.
	own(d derivation) evidence

	// demand is the cast that a rule puts on a premise: to which type, and with what
	// evidence. That is nil if the cast would do nothing.
	demand(rule derivation, premise int) (gradual.Type, evidence)

	// compose is a ∘ b.
	compose(a, b evidence) (evidence, error)

	// aroundCall takes from a function's evidence the casts for its argument and
	// its result. Each is nil if it would do nothing.
	aroundCall(function *term) (dom, cod evidence)

	// justify is the evidence for from <:♯ to, given that of a cast or a value, or nil.
	justify(from, to gradual.Type, known evidence) evidence
}

func (c Config) design() design {
	switch {
	case c.Pairs:
		return pairDesign{}
	case c.Casts == nil:
		return chainDesign{Exact{}}
	}
	return chainDesign{c.Casts}
}

// A chain sums up all the types that a value has been cast through.
type chain struct{ gradual.Evidence }

func (c chain) equal(other evidence) bool { return c.Equal(other.(chain).Evidence) }
func (c chain) exported() fmt.Stringer    { return c.Evidence }

type chainDesign struct{ Casts }

func (c chainDesign) own(d derivation) evidence { return chain{casts.Own(c.NewEvidence, d)} }

func (c chainDesign) demand(rule derivation, i int) (gradual.Type, evidence) {
	cast := rule.Premises[i].Cast
	if !casts.Needed(rule.Premises[i]) {
		return cast.To, nil
	}
	return cast.To, chain{c.NewEvidence(cast.To, cast.Origin)}
}

// A conflict is the error of two chains that do not compose.
type conflict struct{ *gradual.Conflict }

func (c conflict) Error() string { return c.String() }

func (c chainDesign) compose(a, b evidence) (evidence, error) {
	composed, failure := c.Compose(a.(chain).Evidence, b.(chain).Evidence)
	if failure != nil {
		return nil, conflict{failure}
	}
	return chain{composed}, nil
}

func (c chainDesign) aroundCall(function *term) (dom, cod evidence) {
	whole := chainOf(c, function)
	if part := whole.Part(types.Dom); part != (gradual.Evidence{}) {
		dom = chain{part}
	}
	if part := (chain{whole.Part(types.Cod)}); function.wasCast && !part.equal(c.own(function.from.Premises[0])) {
		cod = part // otherwise a cast from the body's type to itself
	}
	return dom, cod
}

func (c chainDesign) justify(from, to gradual.Type, known evidence) evidence {
	if known == nil {
		known = chain{c.NewEvidence(to, source.Span{})}
	}
	if whole, err := c.compose(chain{c.NewEvidence(from, source.Span{})}, known); err == nil {
		return whole
	}
	return known
}

// chainOf is evidenceOf for what only chains can do: data, and the check of a step's type.
func chainOf(d design, v *term) gradual.Evidence { return evidenceOf(d, v).(chain).Evidence }
