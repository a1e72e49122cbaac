package gen

import (
	"math/rand/v2"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// A Draw makes the random choices of one case.
type Draw struct {
	*Generator

	// Below returns a number from 0 to n − 1.
	Below func(n int) int

	// Variables has the atoms that a drawn type may mention.
	Variables []Type
	// Question, if set, is asked of a drawn term in the place of that for a program.
	Question typing.Question
	// IsObserved says that what a term computes matters. Most of its functions should then use their arguments.
	IsObserved bool
}

// Seeded returns a Draw whose choices follow from a seed.
func (g *Generator) Seeded(seed int) Draw {
	return Draw{Generator: g, Below: rand.New(rand.NewPCG(uint64(seed), 0)).IntN}
}

func (d Draw) oneIn(n int) bool { return d.Below(n) == n-1 }

func pick[T any](d Draw, choices []T) T { return choices[d.Below(len(choices))] }

// pickLate favours the later choices, such as the inner variables of a scope.
func pickLate[T any](d Draw, choices []T) T {
	return choices[max(d.Below(len(choices)), d.Below(len(choices)))]
}

func (d Draw) shuffled(trees []*tree) []*tree {
	trees = slices.Clone(trees)
	for i := range trees {
		j := d.Below(i + 1)
		trees[i], trees[j] = trees[j], trees[i]
	}
	return trees
}

// variable picks one of a sort that is in scope, inner ones more often. It returns nil if there is none.
func (d Draw) variable(sort *notation.Sort) Type {
	fitting := slices.DeleteFunc(slices.Clone(d.Variables), func(v Type) bool { return v.Form.Sort != sort })
	if len(fitting) == 0 {
		return nil
	}
	return pickLate(d, fitting)
}

// mapParts replaces each part of a type that is itself a type. It opens the type's binders
// meanwhile, so the change sees their variables as atoms in scope.
func (d Draw) mapParts(t Type, change func(d Draw, slot int, part Type) Type) Type {
	var atoms []Type
	slot := -1
	return t.Map(func(part Type) Type {
		slot++
		if part.Is(notation.Hint) {
			atom := notation.NewAtom(part.Form.Sort.Ranges, part.Text)
			atoms, d.Variables = append(atoms, atom), append(slices.Clip(d.Variables), atom)
		}
		if !part.IsType() {
			return part
		}
		return change(d, slot, part.Opened(atoms...)).Closed(atoms...)
	})
}

// Type draws a precise type of about the given size.
func (d Draw) Type(sort *notation.Sort, size int) Type {
	if len(d.Variables) > 0 && d.oneIn(1+max(size, 1)) {
		if v := d.variable(sort); v != nil {
			return v
		}
	}
	for range 3 {
		f := pick(d, sort.Forms)
		if f.Role != notation.Declared {
			if v := d.variable(sort); v != nil {
				return v
			}
			continue
		}
		t := d.blank(f, size)
		if parts := nodesFrom(t.Form, 0); parts == 0 || parts < size || len(sort.Forms) == 1 {
			return d.mapParts(t, func(d Draw, _ int, part Type) Type { return d.Type(part.Form.Sort, (size-1)/parts) })
		}
	}
	return d.Order.Least(sort.Unknown)
}

// blank returns a form over "?"s. If it has a row, that is exact, and suits a type of the given size.
func (d Draw) blank(f *notation.Form, size int) Type {
	t := d.Order.Ground(f).Map(func(part Type) Type {
		if part.Is(notation.Hint) {
			return notation.NewHint(part.Form.Sort, d.typeName(len(d.Variables)))
		}
		return part
	})
	if f.Row == nil {
		return t
	}
	for range min(pick(d, []int{0, 1, 1, 2, 2, 2, 3, 3}), max(size-1, 0)) {
		t = d.widen(t)
	}
	return t.WithEntries(t.Entries(), notation.Exact)
}

// widen adds an entry of type "?" to a row, if it finds a label that the row lacks.
func (d Draw) widen(t Type) Type {
	for range 3 {
		if wider := t.WithEntry(pick(d, d.labels), t.Form.Row.Present.Slots[0].Unknown); wider != t {
			return wider
		}
	}
	return t
}

// Member draws a member of μ(t).
func (d Draw) Member(t Type, size int) Type {
	switch {
	case t.IsPrecise():
		return t
	case t.Is(notation.Unknown):
		return d.Type(t.Form.Sort, size)
	case t.IsAlternatives():
		return d.Member(pick(d, lifted.Alternatives(t)), size)
	case t.Form.Spread == notation.Open:
		for n := 0; t.HasGap(); n++ {
			t = t.WithEntry(d.Grammar.NthLabel(n), t.Form.Row.Present.Slots[0].Unknown)
		}
		for more := min(size, 2); more > 0 && d.oneIn(2); more-- {
			t = d.widen(t)
		}
		t = t.WithEntries(t.Entries(), notation.Exact)
	}
	return d.mapParts(t, func(d Draw, _ int, part Type) Type { return d.Member(part, size) })
}

// Related draws a supertype of t or, with Contravariant, a subtype. That is often t itself. It has
// "?" for the parts that may be anything.
func (d Draw) Related(t Type, way lifted.Variance) Type {
	if d.Order.Trivial || way == lifted.Invariant || t.Is(notation.Unknown) {
		return t
	}
	if t.IsAlternatives() {
		return d.Related(pick(d, lifted.Alternatives(t)), way)
	}
	if d.oneIn(2) {
		// Few terms have a top type, and often none has a bottom one, so those come up less.
		extreme, heads := d.Order.Extreme(way, t.Form.Sort), make([]*notation.Form, 0, 16)
		for _, f := range t.Form.Sort.Forms {
			if f.Role == notation.Declared && f != t.Form.Head() && d.Order.Below(lifted.Directed(way, t.Form, f)) && (extreme == nil || extreme.Form != f || d.oneIn(4)) {
				heads = append(heads, f)
			}
		}
		if len(heads) > 0 {
			return d.Order.Ground(pick(d, heads))
		}
	}
	related := d.mapParts(t, func(d Draw, slot int, part Type) Type { return d.Related(part, way*d.Order.SlotVariance(t.Form, slot)) })
	switch row := t.Form.Row; {
	case row == nil || d.oneIn(2):
	case d.Order.Below(lifted.Directed(way, row.Absent, row.Present)):
		return d.widen(related)
	case d.Order.Below(lifted.Directed(way, row.Present, row.Absent)) && t.Form.Entries > 0:
		return related.WithoutEntry(d.Below(t.Form.Entries))
	}
	return related
}

// Vary draws a type that is like t, with a part changed here and there.
func (d Draw) Vary(t Type) Type {
	if d.oneIn(2 + Size(t)) {
		return d.Type(t.Form.Sort, 3)
	}
	t = d.mapParts(t, func(d Draw, _ int, part Type) Type { return d.Vary(part) })
	switch {
	case t.Form.Row == nil || !d.oneIn(3):
		return t
	case t.Form.Entries > 0 && d.oneIn(2):
		return t.WithoutEntry(d.Below(t.Form.Entries))
	}
	return d.Member(d.widen(t), 2)
}
