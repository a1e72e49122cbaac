// Package reduce runs a user's calculus by its own steps, which know nothing of casts.
// The casts are derived, in six ways:
//
//  1. A subterm is cast to what its rule demands, and a term to its own type (elaborate.go).
//  2. A step that looks inside a value gets casts for its components from its evidence (inside.go).
//  3. What is substituted for a name is cast by its binder (build.go).
//  4. A form that a step builds is typed by the derived rules, and cast as in 1 (build.go).
//  5. A form with several rules steps only if its subterms could pass one of them (step.go).
//  6. What goes into or comes out of a cell is cast by its reference's evidence (step.go).
//
// In a precise run all evidence is that of "?", so there are no casts at all.
package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

type (
	evidence = lifted.Evidence
	tree     = notation.Tree
)

// A term is a form, a variable, a cell or a cast. Terms share their parts, so a step copies
// what it changes.
type term struct {
	*site         // nil for a cast
	parts []*term // by slot, with nil where a slot holds no term; a cast has one

	// evidence is what a value has met, and what any other term will be cast by.
	evidence evidence
	isValue  bool

	// mentions has the bit of every variable that may be free in the term. It lets
	// substitution pass over values and all else that is known to be closed.
	mentions uint64

	seen uint32 // by which count of memory
}

// A site is what all copies of one form have in common.
type site struct {
	tree *tree    // gives the form, its place, and the parts that are not terms
	own  evidence // of its type

	binders [][]*binder // by slot
	guards  []typing.Guard
	rule    *rules.Rule // the static rule, if just one applies

	variable *binder
	cell     *cell
}

// A binder is one name in one subterm. Variables point to it, so no name is ever captured.
type binder struct {
	name     string
	evidence evidence // of its type
	bit      uint64
}

type cell struct {
	content *term
	path    []lifted.Turn // from the type of a reference to that of the content
}

func (t *term) isCast() bool { return t.site == nil }

// uncast returns what is under any casts.
func (t *term) uncast() *term {
	for t.isCast() {
		t = t.parts[0]
	}
	return t
}

func (m *machine) newTerm(s *site, e evidence, parts ...*term) *term {
	t := &term{site: s, parts: parts, evidence: e}
	for _, part := range parts {
		if part != nil {
			t.mentions |= part.mentions
		}
	}
	m.allocated++
	return t
}

func (m *machine) copyOf(t *term) *term {
	m.allocated++
	return new(*t)
}

func (m *machine) withPart(t *term, slot int, part *term) *term {
	if t.parts[slot] == part {
		return t
	}
	parts := slices.Clone(t.parts)
	parts[slot] = part
	return m.newTerm(t.site, t.evidence, parts...)
}

// asValue marks a form that has been found to be a value.
func (m *machine) asValue(t *term) *term {
	v := m.copyOf(t)
	v.isValue, v.mentions = true, 0
	return v
}

// closed marks a term that has no variable left to substitute for.
func (m *machine) closed(t *term) *term {
	if t.mentions != 0 {
		t = m.copyOf(t)
		t.mentions = 0
	}
	return t
}

// cast wraps t in a cast, unless that could add nothing to what t is cast by anyway.
func (m *machine) cast(t *term, e evidence) *term {
	if composed, conflict := m.Order.Compose(t.evidence, e); conflict == nil && composed == t.evidence {
		return t
	}
	return m.wrap(t, e)
}

// wrap wraps t in a cast. A cast of a cast is one cast, if the two can be composed.
func (m *machine) wrap(t *term, e evidence) *term {
	if t.isCast() {
		if composed, conflict := m.Order.Compose(t.evidence, e); conflict == nil {
			t, e = t.parts[0], composed
		}
	}
	return m.newTerm(nil, e, t)
}

// castNow casts a value. If that fails, the run is over, and the result means nothing.
func (m *machine) castNow(v *term, e evidence) *term {
	if e.IsUnknown() || m.err != nil {
		return v
	}
	composed, conflict := m.Order.Compose(v.evidence, e)
	if conflict != nil || composed != v.evidence || m.casting {
		m.note(v.evidence, e, composed, conflict != nil)
	}
	switch {
	case conflict != nil:
		m.err = m.castError(conflict)
	case composed != v.evidence:
		v = m.copyOf(v)
		v.evidence = composed
	}
	return v
}

// A replacement is what to put for the variables of one binder.
type replacement struct {
	binder *binder
	term   *term
}

// substitute makes all the replacements at once.
func (m *machine) substitute(t *term, replacements []replacement, depth int) *term {
	if t == nil || !slices.ContainsFunc(replacements, func(r replacement) bool { return t.mentions&r.binder.bit != 0 }) || m.tooDeep(depth) {
		return t
	}
	if t.isCast() {
		return m.wrap(m.substitute(t.parts[0], replacements, depth+1), t.evidence)
	}
	if t.variable != nil {
		if i := slices.IndexFunc(replacements, func(r replacement) bool { return r.binder == t.variable }); i >= 0 {
			return replacements[i].term
		}
		return t
	}
	parts := make([]*term, len(t.parts))
	for slot, part := range t.parts {
		visible := replacements
		for _, b := range t.binders[slot] {
			if hides := func(r replacement) bool { return r.binder == b }; slices.ContainsFunc(visible, hides) {
				visible = slices.DeleteFunc(slices.Clone(visible), hides)
			}
		}
		parts[slot] = m.substitute(part, visible, depth+1)
	}
	return m.newTerm(t.site, t.evidence, parts...)
}
