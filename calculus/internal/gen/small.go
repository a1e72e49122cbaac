package gen

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// Small terms are listed by size, from lists of smaller ones that are kept for each scope. The
// scope of a subterm may depend on the type of another, so the solver says which to choose next.

// Small lists all the terms of a family up to a size, smallest first, and up to the names of
// their variables. It follows the rules, so it never builds on a subterm that is ill typed. With
// modes, that depends on what stands around the subterm, and only whole terms are checked.
func (g *Generator) Small(family Family, size int) iter.Seq[*tree] {
	return func(yield func(*tree) bool) {
		l := &termLister{Generator: g, solver: typing.NewSolver(g.Definition), family: family,
			types: g.newTypeLister(family == Gradual), known: map[string][]typed{}, atoms: map[atomAt]Type{}}
		l.isBlind = family == Annotated || g.HasModes()
		checker := typing.Checker{Solver: l.solver, System: family.System()}
		isKept := func(term *tree) bool {
			if family == Annotated || !g.HasModes() {
				return true
			}
			_, err := checker.TypeOf(term)
			return err == nil
		}
		for n := 1; n <= size; n++ {
			if !l.each(scope{}, n, func(t typed) bool { return !isKept(t.term) || yield(t.term) }) {
				return
			}
		}
	}
}

type termLister struct {
	*Generator
	solver  *typing.Solver
	family  Family
	types   *typeLister
	known   map[string][]typed // by size and scope
	atoms   map[atomAt]Type
	isBlind bool // whether every term counts, and has type "?"
}

type atomAt struct {
	sort  *notation.Sort
	depth int
}

// atom returns the same variable whenever it is asked, so that scopes which look alike can share a list.
func (l *termLister) atom(sort *notation.Sort, depth int) Type {
	if l.atoms[atomAt{sort, depth}] == nil {
		l.atoms[atomAt{sort, depth}] = notation.NewAtom(sort, l.typeName(depth))
	}
	return l.atoms[atomAt{sort, depth}]
}

func (s scope) binders() (in binders) {
	for _, atom := range s.atoms {
		in = in.with(atom.Form.Sort)
	}
	return in
}

func (l *termLister) list(s scope, size int) []typed {
	var key strings.Builder
	fmt.Fprintf(&key, "%d %q", size, s.binders())
	for _, v := range s.variables {
		key.WriteString("\n" + v.name + " " + l.Grammar.Print(v.typ))
	}
	terms, ok := l.known[key.String()]
	if !ok {
		l.each(s, size, func(t typed) bool { terms = append(terms, t); return true })
		l.known[key.String()] = terms
	}
	return terms
}

func (l *termLister) each(s scope, size int, yield func(typed) bool) bool {
	for _, f := range l.Grammar.Term.Forms {
		if f.Role != notation.Declared {
			if size == 1 && !l.eachLeaf(f, s, yield) {
				return false
			}
			continue
		}
		for _, frame := range l.smallFrames(f, false) {
			b := builder{l, frame, s, make([]Type, len(frame.parts)), yield}
			if !b.annotate(0, size-1) {
				return false
			}
		}
	}
	return true
}

func (l *termLister) eachLeaf(f *notation.Form, s scope, yield func(typed) bool) bool {
	if f.Role == notation.Variable {
		return !slices.ContainsFunc(s.variables, func(v variable) bool { return !yield(l.mention(v)) })
	}
	typ := l.decide(frame{form: f}, nil)
	for n := range int64(smallNumerals) {
		if typ != nil && !yield(typed{l.Grammar.NewNumeral(n), typ}) {
			return false
		}
	}
	return true
}

func (l *termLister) decide(f frame, subterms typing.Subterms) Type {
	if !l.isBlind {
		typ, _ := l.solver.Decide(l.family.System(), l.solver.Start(), f.form, f.parts, subterms)
		return typ
	}
	for slot, sort := range f.form.Slots {
		if sort == l.Grammar.Term && subterms(slot, slices.Repeat([]Type{l.Grammar.Types[0].Unknown}, len(f.form.BoundIn(slot))), typing.Question{}) == nil {
			return nil
		}
	}
	return l.anything
}

// A builder fills the slots of one frame in every way.
type builder struct {
	*termLister
	frame
	scope    scope
	subtypes []Type
	yield    func(typed) bool
}

// annotate fills the slots that hold no term, from the given one on, and then the others.
func (b *builder) annotate(slot, size int) bool {
	room := size - b.subterms(b.form)
	switch {
	case room < 0:
		return true
	case slot == len(b.parts):
		return b.complete(b.subterms(b.form), size)
	case b.form.Slots[slot].Kind != notation.Types:
		for _, part := range b.choices(slot) {
			b.parts[slot] = part
			if !b.annotate(slot+1, size) {
				return false
			}
		}
		return true
	}
	for share := 1; share <= room; share++ {
		for _, typ := range b.types.list(b.form.Slots[slot], b.scope.binders(), share) {
			b.parts[slot] = typ.Opened(b.scope.atoms...)
			if !b.annotate(slot+1, size-share) {
				return false
			}
		}
	}
	return true
}

// choices lists what may stand in a slot that is not for a type.
func (b *builder) choices(slot int) []*tree {
	sort := b.form.Slots[slot]
	declared, _ := b.form.DeclaredSlot(slot)
	switch {
	case sort.Kind == notation.Names:
		return []*tree{b.name(b.scope.depth + slotsBefore(b.form, slot))}
	case sort.Kind == notation.TypeNames:
		return []*tree{b.atom(sort.Ranges, b.scope.typeDepth+slotsBefore(b.form, slot))}
	case sort.Kind == notation.Numbers:
		return []*tree{b.Grammar.NewNumeral(0), b.Grammar.NewNumeral(1)}
	case sort.Kind == notation.Labels && !b.form.InEntry(declared):
		return b.labels[:smallLabels]
	}
	return []*tree{b.parts[slot]}
}

// slotsBefore counts the earlier slots of a declared form that are of the same kind as one slot. So
// the names of a form differ, except that each entry of a row has the same if it binds its own.
func slotsBefore(f *notation.Form, slot int) (count int) {
	declared, _ := f.DeclaredSlot(slot)
	before := f.Head().Slots[:declared]
	if f.BindsRow() {
		before = f.Slots[:slot]
	}
	for _, sort := range before {
		if sort.Kind == f.Slots[slot].Kind {
			count++
		}
	}
	return count
}

// complete tries the rules on the subterms so far, to learn which one they ask for next.
func (b *builder) complete(missing, size int) bool {
	next, inner := -1, b.scope
	typ := b.decide(b.frame, func(slot int, types []Type, _ typing.Question) Type {
		if b.subtypes[slot] == nil && next < 0 {
			next, inner = slot, b.enter(b.scope, b.frame, slot, types)
		}
		return b.subtypes[slot]
	})
	if next < 0 {
		return typ == nil || size > 0 || b.yield(typed{notation.Written(b.form, b.parts), typ})
	}
	for _, share := range shares(size, missing) {
		for _, sub := range b.list(inner, share) {
			b.parts[next], b.subtypes[next] = sub.term, sub.typ
			if !b.complete(missing-1, size-share) {
				return false
			}
		}
	}
	b.subtypes[next] = nil
	return true
}

// SmallOf lists at most so many small members of a sort, and says which they are. Terms are of the given family.
func (g *Generator) SmallOf(sort *notation.Sort, family Family, most int) (found []*tree, which string) {
	switch sort.Kind {
	case notation.Numbers:
		for n := range min(most, 3) {
			found = append(found, g.Grammar.NewNumeral(int64(n)))
		}
		return found, fmt.Sprintf("below %d", len(found))
	case notation.Types:
		types, size := g.Types(sort, most)
		return types, fmt.Sprintf("among the %d types of size ≤ %d", len(types), size)
	}
	size := g.SizeFor(family == Gradual, float64(8*most))
	for term := range g.Small(family, size) {
		if len(found) == most { // only whole sizes are kept
			size = Size(term) - 1
			found = slices.DeleteFunc(found, func(t *tree) bool { return Size(t) > size })
			break
		}
		found = append(found, term)
	}
	kind := [...]string{Static: "well-typed static terms", Gradual: "well-typed terms", Annotated: "fully annotated terms"}[family]
	return found, fmt.Sprintf("among the %d %s of size ≤ %d", len(found), kind, size)
}
