package laws

import (
	"slices"
	"testing"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/load"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// The join of two pieces of evidence must let through just what the joins of their members do:
// w passes it on to z if w <: x1 ∨ x2 and y1 ∨ y2 <: z, for some x1 <: y1 and x2 <: y2 that the two relate.
func TestTheBoundsOfEvidenceAreThoseOfItsMembers(t *testing.T) {
	const lattice = `type T ::= Low | Left | Right | High
term e ::= x[T]
subtyping
  Low <: Left
  Low <: Right
  Left <: High
  Right <: High
functions
  lift(Low) = Left
  lift(Left) = Left
  lift(Right) = High
  lift(High) = High
rules
  x[T] : T
`
	s := newSubject(load.Files(source.NewFile("lattice.rules", lattice)))
	solver, sort := typing.NewSolver(s.Definition), s.Grammar.Types[0]
	types, _ := s.Types(sort, 5)
	var chains [][]*tree
	for chain := range gen.Combinations([][]*tree{types, types}) {
		if !s.composer().along(chain).failed {
			chains = append(chains, slices.Clone(chain))
		}
	}
	lift := func(x, _ *tree) *tree { return solver.Call(typing.Static, s.Functions[0], []*tree{x}) }
	for form, static := range map[*notation.Form]func(a, b *tree) *tree{
		s.Grammar.Sign(sort, notation.Join): solver.Static.Join, s.Grammar.Sign(sort, notation.Meet): solver.Static.Meet, s.Functions[0].Call: lift,
	} {
		for _, a := range chains {
			for _, b := range chains {
				arguments := []lifted.Evidence{s.composer().along(a).Evidence, s.composer().along(b).Evidence}
				checkBound(t, s, solver.Applied(form, arguments[:len(form.Slots)], nil), static, related(s, a), related(s, b))
			}
		}
	}
}

// related lists the pairs of constants that a chain can stand between.
func related(s subject, chain []*tree) (pairs [][]*tree) {
	sort := s.Grammar.Types[0]
	for _, pair := range s.Order.Constants([]*notation.Sort{sort, sort}) {
		if s.formChain(s.membersAlong([]*tree{pair[0], chain[0], chain[1], pair[1]})) {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

func checkBound(t *testing.T, s subject, found lifted.Evidence, static func(a, b *tree) *tree, first, second [][]*tree) {
	sort, casts := s.Grammar.Types[0], s.composer()
	for _, ends := range s.Order.Constants([]*notation.Sort{sort, sort}) {
		isPlausible := slices.ContainsFunc(first, func(a []*tree) bool {
			return slices.ContainsFunc(second, func(b []*tree) bool {
				return s.Order.Below(ends[0].Form, static(a[0], b[0]).Form) && s.Order.Below(static(a[1], b[1]).Form, ends[1].Form)
			})
		})
		before, middle, after := casts.along(ends[:1]), cast{Evidence: found}, casts.along(ends[1:])
		for _, whole := range []cast{casts.then(casts.then(before, middle), after), casts.then(before, casts.then(middle, after))} {
			if whole.failed == isPlausible {
				t.Fatalf("%v, %s, %v: the casts give %s", s.show(ends[0]), s.Order.Show(found), s.show(ends[1]), casts.describe(whole))
			}
		}
	}
}
