package laws

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/galois"
	"example.com/agt/law"
)

// rows searches rows of gradual types of one sort: all those of the least length over about
// so many small types, and random ones in which each type is much like the one before.
func (s subject) rows(least, most, smallTypes int, check func([]*tree) law.Verdict) law.Search {
	return law.Deferred(func(context.Context) law.Search {
		var small [][]*tree
		var methods []string
		for _, sort := range s.Grammar.Types {
			types, size := s.Types(sort, smallTypes)
			small, methods = append(small, types), append(methods, fmt.Sprintf("the %d types %s of size ≤ %d", len(types), sort.Roots[0], size))
		}
		print := func(row []*tree) string { return strings.Join(s.printAll(row), ",  ") }
		return law.ForAll(law.Cases[[]*tree]{
			Small:         allRows(small, least),
			SmallMethod:   fmt.Sprintf("all rows of %d over %s", least, strings.Join(methods, " and ")),
			Random:        law.Generator(func(t *rapid.T) []*tree { return s.drawRow(t, least+law.Below(t, most-least+1)) }),
			ParallelDraws: true,
			RandomMethod:  "rows of types that are much alike",
			Smaller:       func(row []*tree) iter.Seq[[]*tree] { return s.SmallerRows(row, least) },
			Print:         print,
			Size: func(row []*tree) (size int) {
				for _, t := range row {
					size += t.Size()
				}
				return size
			},
			Describe: func(row []*tree, c *law.Counterexample) {
				if len(row) == 2 {
					c.Command = append([]string{"relate"}, s.printAll(row)...)
				}
			},
		}, check)
	})
}

func (s subject) printAll(types []*tree) (texts []string) {
	for _, t := range types {
		texts = append(texts, s.Grammar.Print(t))
	}
	return texts
}

func allRows(sorts [][]*tree, length int) iter.Seq[[]*tree] {
	return func(yield func([]*tree) bool) {
		var extend func(types, row []*tree) bool
		extend = func(types, row []*tree) bool {
			if len(row) == length {
				return yield(row)
			}
			return !slices.ContainsFunc(types, func(t *tree) bool { return !extend(types, append(slices.Clip(row), t)) })
		}
		for i := 0; i < len(sorts) && extend(sorts[i], nil); i++ {
		}
	}
}

func (s subject) drawRow(t *rapid.T, length int) (row []*tree) {
	draw, sort := s.draw(t), s.Grammar.Types[0]
	if law.Below(t, 4) == 3 {
		sort = law.Pick(t, s.Grammar.Types...)
	}
	precise := draw.Type(sort, 9)
	for tries := 0; tries < 3 && precise.Size() == 1; tries++ {
		precise = draw.Type(sort, 9)
	}
	for range length {
		if row = append(row, draw.Loosen(precise, 5)); law.Below(t, 3) == 2 {
			precise = draw.Vary(precise)
		} else {
			precise = draw.Member(draw.Related(precise, lifted.Covariant), 3)
		}
	}
	return row
}

type pair = galois.Pair[*tree, *tree]

// connection links pairs of precise types to one pair of gradual types. η is the identity.
func (s subject) connection(row []*tree) (c galois.Connection[pair, pair], ok bool) {
	firsts, seconds := s.members(row[0], row[1:]), s.members(row[1], row[:1])
	c.Enumerate = func(pair) iter.Seq[pair] {
		return func(yield func(pair) bool) {
			for _, a := range firsts {
				if slices.ContainsFunc(seconds, func(b *tree) bool { return !yield(pair{First: a, Second: b}) }) {
					return
				}
			}
		}
	}
	return c, firsts != nil && seconds != nil
}

func (s subject) subtypeSpec(subtype func(*lifted.Gradual, *tree, *tree) bool) law.Law {
	return law.Law{Name: "subtype-spec", Group: "types", Statement: "S <:♯ T ⇔ ∃ σ ∈ μ(S), τ ∈ μ(T). σ <: τ",
		Search: s.rows(2, 2, 100, func(row []*tree) law.Verdict {
			connection, ok := s.connection(row)
			if !ok {
				return law.Vacuous()
			}
			static, gradual := lifted.Static{Order: s.Order}, lifted.Gradual{Order: s.Order}
			witness, wanted := connection.Lift(func(p pair) bool { return static.Subtype(p.First, p.Second) }, pair{First: row[0], Second: row[1]})
			switch found := subtype(&gradual, row[0], row[1]); {
			case found && !wanted:
				return law.Fail("<:♯ holds, but no two members are subtypes")
			case wanted && !found:
				return law.Fail("<:♯ does not hold, but %v <: %v", s.show(witness.First), s.show(witness.Second))
			case found:
				return law.Verdict{Outcome: "related"}
			}
			return law.Verdict{Outcome: "unrelated"}
		})}
}

// An operator is join or meet, static and lifted.
type operator struct {
	name, sign string
	static     func(*lifted.Static, *tree, *tree) *tree
	gradual    func(*lifted.Gradual, *tree, *tree) *tree
}

var (
	join = operator{"join", "∨", (*lifted.Static).Join, (*lifted.Gradual).Join}
	meet = operator{"meet", "∧", (*lifted.Static).Meet, (*lifted.Gradual).Meet}
)

func (s subject) optimal(op operator) law.Law {
	return law.Law{Name: op.name + "-optimal", Group: "types",
		Statement: fmt.Sprintf("S %[1]s♯ T = ⊔ { σ %[1]s τ | σ ∈ μ(S), τ ∈ μ(T) }, over those that exist", op.sign),
		Search: s.rows(2, 2, 100, func(row []*tree) law.Verdict {
			connection, ok := s.connection(row)
			if !ok {
				return law.Vacuous()
			}
			static, gradual := &lifted.Static{Order: s.Order}, &lifted.Gradual{Order: s.Order}
			best := galois.Operator[pair, pair, *tree, *tree]{
				In: connection,
				Out: galois.Connection[*tree, *tree]{
					Eta: func(t *tree) *tree { return t }, Abstract: galois.Poset[*tree]{Leq: gradual.Leq, Lub: gradual.Either},
				},
				Concrete: func(p pair) (*tree, bool) {
					bound := op.static(static, p.First, p.Second)
					return bound, bound != nil
				},
			}.Calculate(pair{First: row[0], Second: row[1]})
			switch found := op.gradual(gradual, row[0], row[1]); {
			case found == nil && !best.Exists:
				return law.Verdict{Outcome: "undefined"}
			case found == nil:
				return law.Fail("the %s is undefined, but the best is %v", op.name, s.show(best.Best))
			case !best.Exists:
				return law.Fail("the %s is %v, but no two members have one", op.name, s.show(found))
			case !static.Equal(found, best.Best):
				return law.Fail("the %s is %v, but the best is %v", op.name, s.show(found), s.show(best.Best))
			}
			return law.Verdict{Outcome: "defined"}
		})}
}
