package termlaws

import (
	"iter"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/reference"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// The precise and the gradual checker share their rules, so FAT cannot see a wrong
// one. checker-agrees and predicted-type can.

func (c Config) checkerAgrees(p program) law.Verdict {
	want, got := reference.Check(c.Operators, p.items()), p.check(typecheck.Config{Operators: c.Operators})
	if want.Errors != len(got.Diagnostics) {
		return law.Fail("%d of its premises fail, but the checker reports %d errors", want.Errors, len(got.Diagnostics))
	}
	for i, item := range got.Items {
		if !gradual.Equal(item.Type, want.Types[i]) {
			return law.Fail("the rules give item %d the type %v, but the checker gives it %v", i+1, want.Types[i], item.Type)
		}
	}
	return law.Verdict{Outcome: lawkit.Either(want.Errors == 0, "accepted", "rejected")}
}

// preciseOnly cuts a program off after its first "?", which may be in an alias.
func preciseOnly(p program) law.Verdict {
	items := p.items()
	for i, item := range items {
		if annotations(item).IsPrecise() || usesAlias(item) {
			continue
		}
		checked := typecheck.Config{Precise: true, Derive: true}.CheckItems(slices.Values(items[:i+1]))
		if checked.Err() == nil {
			return law.Fail("its item %d has a ?, but the precise system accepts it", i+1)
		}
		if _, term := item.(syntax.Expr); term && !checked.Items[len(checked.Items)-1].Derivation.Unfounded {
			return law.Fail("its item %d has a ?, but the precise system shows it as derived", i+1)
		}
		return law.Pass()
	}
	return law.Vacuous()
}

func usesAlias(n syntax.Node) bool {
	_, alias := n.(*syntax.TypeName)
	return alias || slices.ContainsFunc(syntax.Children(n), usesAlias)
}

// A prediction is a program with the type that it was built to have.
type prediction struct {
	program
	typ gradual.Type
}

func (c Config) predictedType() law.Search {
	cases := law.Cases[prediction]{
		Random: rapid.Custom(func(t *rapid.T) prediction {
			l, declared := c.terms(false).declaring(t)
			typed := l.WellTyped().Draw(t, "term")
			return prediction{program{declared: declared, term: typed.Term}, typed.Type}
		}),
		RandomMethod: "well-typed terms",
		Smaller:      c.smallerPredictions,
		Size:         prediction.size,
		Rules:        func(p prediction) []string { return expressions.Rules(p.term) },
		Describe:     func(_ prediction, found *law.Counterexample) { showWith(found, "check") },
	}
	return law.ForAll(cases, func(p prediction) law.Verdict {
		switch found, err := c.typeOf(p.program); {
		case err != nil:
			return law.Fail("it was built to have type %v, but is rejected: %v", p.typ, err)
		case !gradual.Equal(found, p.typ):
			return law.Fail("it was built to have type %v, but has %v", p.typ, found)
		}
		return law.Pass()
	})
}

// smallerPredictions predicts the type of each smaller term as the generator would.
func (c Config) smallerPredictions(p prediction) iter.Seq[prediction] {
	return func(yield func(prediction) bool) {
		for _, smaller := range p.smaller() {
			if typed := reference.Check(trustingUnknown{c.Operators}, smaller.items()); typed.Errors == 0 && !yield(prediction{smaller, typed.Types[0]}) {
				return
			}
		}
	}
}

// trustingUnknown takes for granted what the generator does: that "?" fits
// everywhere, and that each of its parts is "?".
type trustingUnknown struct{ typecheck.Operators }

func (o trustingUnknown) Subtype(s, t gradual.Type) bool {
	return s == gradual.Unknown || t == gradual.Unknown || o.Operators.Subtype(s, t)
}

func (o trustingUnknown) Part(s gradual.Type, p types.Part) (gradual.Type, bool) {
	if s == gradual.Unknown {
		return s, true
	}
	return o.Operators.Part(s, p)
}
