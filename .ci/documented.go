// Package documented uses every Go name that the manual of a release shows, in the way
// that it shows it. It is compiled by .ci/api, and never run.
package documented

import (
	"context"
	"iter"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/eval"
	"example.com/agt/eval/pairs"
	"example.com/agt/galois"
	"example.com/agt/galois/finite"
	"example.com/agt/galois/parity"
	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/metatheory"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// README.md
func _(ctx context.Context) {
	_ = typecheck.Config{Operators: gradual.Optimal}.Check(source.NewFile("a.agt", "1")).Items[0].Type
	selected, _ := metatheory.Select("static-guarantee")
	_ = selected[0].Check(ctx, metatheory.Config{Operators: gradual.Optimal}).Status
	_ = galois.Connection[int, int]{
		Concrete: galois.Discrete(0, 1),
		Abstract: galois.Poset[int]{Elements: slices.Values([]int{0}), Leq: func(a, b int) bool { return a <= b }},
		Eta:      func(n int) int { return n },
		Mu:       func(bound, n int) bool { return n <= bound },
	}.Check()
}

// docs/calculi-laws.md, docs/claims.md and docs/marking.md
func _(t *testing.T) {
	c, faults := calculus.Read(source.NewFile("a.rules", ""))
	if c == nil {
		t.Fatal(faults)
	}
	all, _ := laws.For(c)
	for _, l := range all {
		var _ bool = l.Check(t.Context(), law.Options{Seed: 1}).OK()
	}
	_, _ = (*calculus.Calculus).With, laws.Agrees
}

// docs/own-laws.md: a law about anything
func _(t *testing.T, f *testing.F, smaller func(int) iter.Seq[int]) {
	cases := law.Cases[int]{Small: slices.Values([]int{0}), Random: rapid.Int(), Smaller: smaller, ParallelDraws: true}
	l := law.Law{Name: "mine", Search: law.ForAll(cases, func(n int) law.Verdict {
		return []law.Verdict{law.Fail("%d", n), law.Pass(), law.Vacuous()}[n]
	})}
	if result := l.Check(t.Context(), law.Options{}); !result.OK() || result.Status == law.Unchecked {
		t.Error(result.String())
	}
	rapid.Check(t, l.Property())
	f.Fuzz(rapid.MakeFuzz(l.Property()))
	_ = law.ForAll(gen.Language{}.Cases(6), nil)
	rapid.Check(t, func(t *rapid.T) { _ = gen.Shrink(gen.Language{}.WellTyped().Draw(t, "term").Term, nil) })
}

// docs/own-laws.md: your own operators
func _(t *testing.T, own operators) {
	step := func(v gradual.Variant, s, t gradual.Type) gradual.Type {
		if s == gradual.Unknown {
			return t
		}
		return v.UsualJoin(s, t)
	}
	variant := gradual.Variant{JoinStep: step, MeetStep: step, SubtypeStep: nil}
	for _, l := range metatheory.Laws() {
		var _ bool = l.Check(t.Context(), metatheory.Config{Operators: variant}).OK()
		rapid.Check(t, l.Property(metatheory.Config{}))
	}
	_ = metatheory.Config{Operators: typecheck.Operators(own), Casts: nil, Machine: nil, DataTypes: true}
	_, _ = gradual.Type.Name, types.Type.Name
}

// Users implement these two, so the interfaces that they stand for can gain no method.
type (
	operators interface {
		Subtype(s, t gradual.Type) bool
		Join(s, t gradual.Type) gradual.Type
		Meet(s, t gradual.Type) gradual.Type
		Part(s gradual.Type, p types.Part) (gradual.Type, bool)
	}
	ownDomain[V comparable] interface {
		Elements() iter.Seq[V]
		None() V
		Any() V
		Leq(a, b V) bool
		Join(a, b V) V
		Meet(a, b V) V
		Eta(i *big.Int) V
		Mu(v V, i *big.Int) bool
		Apply(op while.ArithOp, a, b V) V
		Assume(op while.CompareOp, outcome bool, a, b V) (V, V)
		Widen(old, next V) V
		Narrow(old, next V) V
	}
)

// docs/own-laws.md: your own language
func _(ctx context.Context, terms law.Cases[string], typeOf func(string) (int, error), leq func(s, t int) bool, looser func(string) []string) {
	l := theorem.Language[string, int]{TypeOf: typeOf, Leq: leq, Looser: looser}
	_ = l.StaticGuarantee(terms).Check(ctx, law.Options{})
	_, _, _, _, _ = l.FAT, l.EDL, l.Safety, l.DynamicGuarantee, l.FATRuntime
	_, _, _, _, _, _ = l.PreciseTypeOf, l.FullyAnnotated, l.Embed, l.Run, l.RunChecked, l.RunPrecise
}

// docs/while.md and docs/metatheory.md
func _(ctx context.Context, own ownDomain[int], program while.Command) {
	_, _ = while.Analyze(ctx, while.Domain[int](own), program)
	_ = append(metatheory.Config{}.Domains, metatheory.NewDomain[int]("mine", own))
	_ = eval.Step{}.Composition
}

// docs/paper.md, which only names them
func _[T comparable]() {
	_ = new(domain.PrintedSigns)
	_ = new(domain.Sign)
	_ = new(domain.Signs).Apply
	_ = new(eval.Config).Pairs
	_ = new(eval.Step).Derivation
	_ = finite.Bind[T, T]
	_ = new(finite.Classical[T, T]).Check
	_ = new(finite.Classical[T, T]).Correspondence
	_ = new(finite.ClassicalOperator[T, T, T, T]).Complete
	_ = new(finite.ClassicalOperator[T, T, T, T]).Sound
	_ = finite.IndependentAttributes[T]
	_ = new(finite.Kleisli[T, T]).Check
	_ = new(finite.Kleisli[T, T]).Induce
	_ = new(finite.Kleisli[T, T]).Lift
	_ = new(finite.KleisliOperator[T, T, T, T])
	_ = finite.Lift[T, T]
	_ = finite.Lower[T, T]
	_ = finite.Pure[T, T]
	_ = finite.Ret[T]
	_ = new(finite.Set[T])
	_ = finite.Star[T, T]
	_ = new(galois.Connection[T, T]).Correspondence
	_ = new(galois.Connection[T, T]).Expansive
	_ = new(galois.Connection[T, T]).Lift
	_ = new(galois.Connection[T, T]).Monotone
	_ = new(galois.Connection[T, T]).Reductive
	_ = new(galois.Criterion)
	_ = new(galois.Operator[T, T, T, T]).Calculate
	_ = new(galois.Operator[T, T, T, T]).Complete
	_ = new(galois.Operator[T, T, T, T]).Monotone
	_ = new(galois.Operator[T, T, T, T]).Sound
	_ = gradual.Eta
	_ = new(gradual.Joins).Join
	_ = gradual.Leq
	_ = gradual.Lub
	_ = gradual.Mu
	_ = gradual.Subtype
	_ = new(gradual.Type).Part
	_ = gradual.Unknown
	_ = new(metatheory.Config).Domains
	_ = new(metatheory.Config).Max
	_ = new(metatheory.Config).Succ
	_ = metatheory.Connection
	_ = metatheory.NewDomain[T]
	_ = pairs.Both
	_ = pairs.Compose
	_ = pairs.Interior
	_ = parity.Any
	_ = parity.Max
	_ = parity.Of
	_ = new(parity.Parity).Contains
	_ = parity.Succ
	_ = new(parity.Universe).Classical
	_ = new(parity.Universe).ClassicalSucc
	_ = parity.Unknown
	_ = new(typecheck.Config).Check
	_ = new(typecheck.Config).Leq
	_ = new(typecheck.Config).Precise
	_ = typecheck.Embed
	_ = types.Join
	_ = types.Subtype
	_ = new(types.Type)
	_ = while.Analyze[T]
	_ = new(while.Arith)
	_ = new(while.ArithOp).Apply
	_ = while.Arithmetic[T]
	_ = new(while.Bool)
	_ = while.Booleans
	_ = new(while.Command)
	_ = while.Comparison[T]
	_ = new(while.Domain[T])
	_ = new(while.Env[T]).Contains
	_ = while.Integers[T]
	_ = new(while.Interpreter[T]).Arith
	_ = new(while.Interpreter[T]).Bool
	_ = new(while.Interpreter[T]).Eta
	_ = new(while.Interpreter[T]).Step
	_ = new(while.Machine).Arith
	_ = new(while.Machine).Bool
	_ = new(while.Machine).Step
	_ = while.Parse
	_ = new(while.Truth)
}
