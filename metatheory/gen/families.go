package gen

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/types"
)

// A Family is a finite set of gradual types, with enough precise types to stand
// in for the infinite μ(?). The whole language has too many types to exhaust at
// once, so each family has one kind of constructor.
type Family struct {
	Name    string
	Gradual []gradual.Type // smallest first
	Precise []types.Type   // as deep as Gradual and one label wider, or witnesses would be missing
}

// MaxDepth is the greatest depth that can be enumerated. The core has 163,220
// types of depth 3, and more than 10¹⁰ of depth 4.
const MaxDepth = 3

// Families returns the families of the level. The first is the paper's types up
// to the given depth, which is taken to lie between 1 and [MaxDepth].
func (l Level) Families(depth int) []Family {
	depth = min(max(depth, 1), MaxDepth)
	leaves := []gradual.Type{gradual.Bool, gradual.None, gradual.Any, gradual.Unknown}
	core := trees(types.ArrowHead, leaves, depth)
	families := []Family{family(fmt.Sprintf("core types of depth ≤ %d", depth), core, core)}
	if l.Includes(Ints) {
		ints := trees(types.ArrowHead, append(leaves, gradual.Int), 1)
		families = append(families, family("types with Int of depth ≤ 1", ints, ints))
	}
	if !l.Includes(Data) {
		return families
	}
	for _, head := range []types.Head{types.PairHead, types.SumHead} {
		all := trees(head, leaves, min(depth, 2))
		nodes := 1 + 2*min(depth, 2)
		small := slices.DeleteFunc(slices.Clone(all), func(s gradual.Type) bool { return s.Size() > nodes })
		families = append(families, family(fmt.Sprintf("%v types of ≤ %d nodes", head, nodes), small, all))
	}
	rows, wider := records(leaves, "x", "y"), records(leaves, "x", "y", "z")
	underArrows := func(parts []gradual.Type) []gradual.Type {
		all := slices.Clone(leaves)
		for _, part := range parts {
			all = append(all, gradual.Arrow(part, gradual.Bool))
			if part != gradual.Bool {
				all = append(all, gradual.Arrow(gradual.Bool, part))
			}
		}
		return all
	}
	return append(families,
		family("records over x and y", rows, wider),
		family("such records on either side of ->", underArrows(rows), underArrows(wider)))
}

func family(name string, members, universe []gradual.Type) Family {
	f := Family{Name: name, Gradual: smallestFirst(members)}
	for _, s := range smallestFirst(universe) {
		if precise, ok := gradual.Precise(s); ok {
			f.Precise = append(f.Precise, precise)
		}
	}
	return f
}

func smallestFirst(all []gradual.Type) []gradual.Type {
	return slices.SortedStableFunc(slices.Values(all), func(s, t gradual.Type) int { return cmp.Compare(s.Size(), t.Size()) })
}

// trees returns the types made of one binary constructor, up to a depth.
func trees(head types.Head, leaves []gradual.Type, depth int) []gradual.Type {
	all := slices.Clone(leaves)
	if depth > 0 {
		parts := trees(head, leaves, depth-1)
		for _, left := range parts {
			for _, right := range parts {
				all = append(all, gradual.New(head, left, right))
			}
		}
	}
	return all
}

// records returns the leaves, and the open and closed records of leaves over the labels.
func records(leaves []gradual.Type, labels ...string) []gradual.Type {
	rows := []gradual.Type{gradual.Record(nil), gradual.OpenRecord(nil)}
	for _, label := range labels {
		for _, row := range rows {
			for _, leaf := range leaves {
				fields := row.Fields()
				fields[label] = leaf
				rows = append(rows, record(fields, row.IsOpen()))
			}
		}
	}
	return slices.Concat(leaves, rows)
}
