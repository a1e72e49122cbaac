package laws

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/galois"
	"example.com/agt/law"
)

// rows searches rows of gradual types of one sort: all those of the least length over about
// so many small types, and random ones in which each type is much like the one before. A random
// row that does not fit the check, as one with too many members, is drawn again, and smaller.
func (s subject) rows(least, most, smallTypes int, fits func([]*tree) bool, check func([]*tree) law.Verdict) law.Search {
	return law.Deferred(func(context.Context) law.Search {
		var small []iter.Seq[[]*tree]
		var methods []string
		for _, sort := range s.Grammar.Types {
			types, size := s.Types(sort, smallTypes)
			small = append(small, gen.Combinations(slices.Repeat([][]*tree{types}, least)))
			methods = append(methods, fmt.Sprintf("the %d types %s of size ≤ %d", len(types), sort.Roots[0], size))
		}
		draw := func(t *rapid.T) []*tree {
			length := least + law.Below(t, most-least+1)
			row := s.drawRow(t, length, 9)
			for size := 8; size > 3 && !fits(row); size-- {
				row = s.drawRow(t, length, size)
			}
			return row
		}
		print := func(row []*tree) string { return strings.Join(s.printAll(row), ",  ") }
		return law.ForAll(law.Cases[[]*tree]{
			Small:         gen.Concat(small...),
			SmallMethod:   fmt.Sprintf("all rows of %d over %s", least, strings.Join(methods, " and ")),
			Random:        law.Generator(draw),
			ParallelDraws: true,
			RandomMethod:  "rows of types that are much alike",
			Smaller:       func(row []*tree) iter.Seq[[]*tree] { return s.smallerRows(row, least) },
			Print:         print,
			Size:          gen.TotalSize,
			Describe: func(row []*tree, c *law.Counterexample) {
				if len(row) == 2 {
					c.Command = append([]string{"relate"}, s.printAll(row)...)
				}
			},
		}, check)
	})
}

// smallerRows leaves out each type in turn, if the row can spare one, and then shrinks the types.
func (s subject) smallerRows(row []*tree, least int) iter.Seq[[]*tree] {
	var shorter [][]*tree
	for i := 0; i < len(row) && len(row) > least; i++ {
		shorter = append(shorter, slices.Delete(slices.Clone(row), i, i+1))
	}
	return gen.Concat(slices.Values(shorter), s.SmallerCases(row))
}

func (s subject) printAll(types []*tree) (texts []string) {
	for _, t := range types {
		texts = append(texts, s.Grammar.Print(t))
	}
	return texts
}

func (s subject) drawRow(t *rapid.T, length, size int) (row []*tree) {
	draw, sort := s.draw(t), s.Grammar.Types[0]
	if law.Below(t, 4) == 3 {
		sort = law.Pick(t, s.Grammar.Types...)
	}
	precise := draw.Type(sort, size)
	for tries := 0; tries < 3 && precise.Size() == 1; tries++ {
		precise = draw.Type(sort, size)
	}
	for range length {
		row = append(row, draw.Loosen(precise, 5))
		if law.Below(t, 3) == 2 {
			precise = draw.Vary(precise)
		} else {
			precise = draw.Member(draw.Related(precise, lifted.Covariant), 3)
		}
	}
	return row
}

// connection links lists of precise types to one list of gradual types, each of whose members are
// chosen with an eye to some others. η is the identity. It returns false if there are too many.
func (s subject) connection(row []*tree, others [][]*tree) (c galois.Connection[[]*tree, []*tree], ok bool) {
	members := make([][]*tree, len(row))
	for i, t := range row {
		members[i] = s.members(t, others[i])
	}
	c.Enumerate = func([]*tree) iter.Seq[[]*tree] { return gen.Combinations(members) }
	count := combinationCount(members)
	return c, 0 < count && count <= maxCombinations
}

// eachOther has the members of each of two types chosen with an eye to the other.
func eachOther(pair []*tree) [][]*tree { return [][]*tree{pair[1:], pair[:1]} }

func (s subject) pairFits(pair []*tree) bool {
	_, fits := s.connection(pair, eachOther(pair))
	return fits
}

func (s subject) subtypeSpec(subtype func(*lifted.Gradual, *tree, *tree) bool) law.Law {
	return law.Law{Name: "subtype-spec", Group: "types", Statement: "S <:♯ T ⇔ ∃ σ ∈ μ(S), τ ∈ μ(T). σ <: τ",
		Search: s.rows(2, 2, 100, s.pairFits, func(row []*tree) law.Verdict {
			connection, ok := s.connection(row, eachOther(row))
			if !ok {
				return law.Vacuous()
			}
			static, gradual := lifted.Static{Order: s.Order}, lifted.Gradual{Order: s.Order}
			witness, wanted := connection.Lift(func(pair []*tree) bool { return static.Subtype(pair[0], pair[1]) }, row)
			switch found := subtype(&gradual, row[0], row[1]); {
			case found && !wanted:
				return law.Fail("<:♯ holds, but no two members are subtypes")
			case wanted && !found:
				return law.Fail("<:♯ does not hold, but %v <: %v", s.show(witness[0]), s.show(witness[1]))
			case found:
				return law.Verdict{Outcome: "related"}
			}
			return law.Verdict{Outcome: "unrelated"}
		})}
}

// optimal is the law of join or of meet.
func (s subject) optimal(op operation) law.Law {
	return law.Law{Name: op.name + "-optimal", Group: "types", Statement: op.specification + ", over those that exist",
		Search: s.rows(2, 2, 100, s.pairFits, func(row []*tree) law.Verdict { return s.judgeOptimal(op, row) })}
}
