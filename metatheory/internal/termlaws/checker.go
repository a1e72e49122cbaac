package termlaws

import (
	"iter"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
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

func (c Config) predictedType() law.Search {
	cases := law.Cases[gen.Typed]{
		Random: c.terms(false).WellTyped(), RandomMethod: "well-typed terms", ParallelDraws: true,
		Smaller:  c.smallerPredictions,
		Size:     func(t gen.Typed) int { return syntax.Size(t.Term) },
		Print:    func(t gen.Typed) string { return syntax.Format(t.Term) },
		Rules:    func(t gen.Typed) []string { return expressions.Rules(t.Term) },
		Describe: func(_ gen.Typed, found *law.Counterexample) { showWith(found, "check") },
	}
	return law.ForAll(cases, func(t gen.Typed) law.Verdict {
		switch found, err := c.typeOf(program{term: t.Term}); {
		case err != nil:
			return law.Fail("it was built to have type %v, but is rejected: %v", t.Type, err)
		case !gradual.Equal(found, t.Type):
			return law.Fail("it was built to have type %v, but has %v", t.Type, found)
		}
		return law.Pass()
	})
}

// smallerPredictions predicts the type of each smaller term as the generator would.
func (c Config) smallerPredictions(t gen.Typed) iter.Seq[gen.Typed] {
	return func(yield func(gen.Typed) bool) {
		for _, e := range gen.SmallerTerms(t.Term) {
			if typed := reference.Check(trustingUnknown{c.Operators}, []syntax.Item{e}); typed.Errors == 0 && !yield(gen.Typed{Term: e, Type: typed.Types[0]}) {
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
