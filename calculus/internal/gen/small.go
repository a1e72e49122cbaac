package gen

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// A Family is a set of closed terms.
type Family int

// The families.
const (
	Static    Family = iota // well typed by the static rules
	Gradual                 // well typed by the gradual rules, and with "?" in their annotations
	Annotated               // fully annotated, and well typed or not
)

// Small lists all the terms of a family up to a size, smallest first, and up to the names of
// their variables. It follows the rules, so it never builds on a subterm that is ill typed.
func (g *Generator) Small(family Family, size int) iter.Seq[*tree] {
	return func(yield func(*tree) bool) {
		l := &termLister{Generator: g, solver: typing.NewSolver(g.Definition), family: family,
			types: g.newTypeLister(family == Gradual), known: map[string][]typed{}}
		for n := 1; n <= size && l.each(nil, n, func(t typed) bool { return yield(t.term) }); n++ {
		}
	}
}

type typed struct {
	term *tree
	typ  Type
}

type termLister struct {
	*Generator
	solver *typing.Solver
	family Family
	types  *typeLister
	known  map[string][]typed // by size and scope
}

func (l *termLister) list(s scope, size int) []typed {
	var key strings.Builder
	fmt.Fprint(&key, size)
	for _, v := range s {
		key.WriteString("\n" + l.Grammar.Print(v.typ))
	}
	terms, ok := l.known[key.String()]
	if !ok {
		l.each(s, size, func(t typed) bool { terms = append(terms, t); return true })
		l.known[key.String()] = terms
	}
	return terms
}

func (l *termLister) each(s scope, size int, yield func(typed) bool) bool {
	for _, f := range l.Forms {
		b := builder{l, f, s, make([]*tree, len(f.Slots)), make([]Type, len(f.Slots)), yield}
		switch {
		case f.Role == notation.Declared:
			if !b.annotate(0, len(s), size-1) {
				return false
			}
		case size > 1:
		case f.Role == notation.Variable:
			if slices.ContainsFunc(s, func(v variable) bool { return !yield(typed{l.Grammar.NewVariable(v.name), v.typ}) }) {
				return false
			}
		default:
			for n := range int64(smallNumerals) {
				if typ := b.decide(nil); typ != nil && !yield(typed{l.Grammar.NewNumeral(n), typ}) {
					return false
				}
			}
		}
	}
	return true
}

// A builder fills the slots of one form in every way.
type builder struct {
	*termLister
	form     *rules.Form
	scope    scope
	parts    []*tree
	subtypes []Type
	yield    func(typed) bool
}

// annotate fills the slots that hold no term, from the given one on, and then the others.
func (b *builder) annotate(slot, names, size int) bool {
	if size < b.subterms(b.form.Form) {
		return true
	}
	if slot == len(b.parts) {
		return b.complete(b.subterms(b.form.Form), size)
	}
	switch sort := b.form.Slots[slot]; sort.Kind {
	case notation.Terms:
		return b.annotate(slot+1, names, size)
	case notation.Names:
		b.parts[slot] = b.name(names)
		return b.annotate(slot+1, names+1, size)
	case notation.Numbers:
		for n := range int64(smallNumerals) {
			if b.parts[slot] = b.Grammar.NewNumeral(n); !b.annotate(slot+1, names, size) {
				return false
			}
		}
	default:
		for share := 1; share <= size-b.subterms(b.form.Form); share++ {
			for _, b.parts[slot] = range b.types.list(sort, "", share) {
				if !b.annotate(slot+1, names, size-share) {
					return false
				}
			}
		}
	}
	return true
}

// complete tries the rules on the subterms so far, to learn which one they ask for next.
func (b *builder) complete(missing, size int) bool {
	next, inner := -1, b.scope
	typ := b.decide(func(slot int, bound []Type) Type {
		if b.subtypes[slot] == nil {
			if b.family == Annotated {
				bound = slices.Repeat([]Type{b.Grammar.Types[0].Unknown}, len(bound))
			}
			next, inner = slot, b.scope.with(b.form, b.parts, slot, bound)
		}
		return b.subtypes[slot]
	})
	if next < 0 {
		return typ == nil || size > 0 || b.yield(typed{notation.New(b.form.Form, slices.Clone(b.parts)...), typ})
	}
	for _, share := range shares(size, missing) {
		for _, sub := range b.list(inner, share) {
			if b.parts[next], b.subtypes[next] = sub.term, sub.typ; !b.complete(missing-1, size-share) {
				return false
			}
		}
	}
	b.subtypes[next] = nil
	return true
}

func (b *builder) decide(subterms typing.Subterms) Type {
	system := typing.Static
	switch b.family {
	case Gradual:
		system = typing.Gradual
	case Annotated: // every term counts, and has type "?"
		for slot, sort := range b.form.Slots {
			if sort == b.Grammar.Term && subterms(slot, make([]Type, len(b.form.Binds[slot]))) == nil {
				return nil
			}
		}
		return b.Grammar.Types[0].Unknown
	}
	typ, _ := b.solver.Decide(system, b.form.Form, b.parts, subterms)
	return typ
}
