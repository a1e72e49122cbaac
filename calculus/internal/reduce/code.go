package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

type (
	evidence = lifted.Evidence
	tree     = notation.Tree
)

// A code is a term as it was elaborated. It may have free variables.
type code struct {
	kind      codeKind
	isNumeral bool
	isPlain   bool // whether it is a form that evaluates a few operands, whatever they are, and then steps
	isInert   bool // whether it is a value as it stands
	*site
	form     *compile.Form
	holes    []hole
	operands []operand // by hole
	parts    []*code   // by slot, with nil where a slot holds no term; a cast has one

	// evidence is that of a cast, or of the type of a form.
	evidence evidence

	variable *binder
	quoted   term

	// made is the state of a numeral, or the latest of an inert form.
	made *state
	// recast is the state that the latest cast has left such a value in.
	recast *state
	// These are the latest terms of this code that were found to be none. Each shape of the form around will ask again.
	noValue, noException term
	// stepped is what came of the last step of a form that evaluates no operand.
	stepped   stepped
	plan      *plan // the latest
	unplanned uint  // how many steps it has taken without one

	// free lists the keys of the free variables in order, unless there are too many to be worth it.
	free          []int
	manyFree      bool
	usesTypeNames bool

	seen uint32 // by which count of memory
}

type codeKind uint8

const (
	formCode codeKind = iota
	numeralCode
	variableCode
	castCode
	quoteCode // a closed term, within some code that a step has built
)

// A site is what the typing rules say of one form. A variable has one too, for its place.
type site struct {
	tree   *tree   // gives the form, its place, and its names
	leaves []*tree // the parts of tree, with atoms for type variables
	typ    typing.Type

	binders [][]*binder     // by slot
	demands []typing.Type   // by slot
	bound   [][]typing.Type // by slot, the types that the derived rules give the names
	guards  []typing.Guard
	rule    *rules.Rule // the one of its form's cases that applies, if there is just one
	cell    *cell

	// origin is the form of the program whose place this one has. It remembers the forms that
	// steps have built there.
	origin *site
	built  []builtForm
	types  recent[*tree, evidence]

	entries map[string]int // of a long row, by label
}

// A hole is a slot that a context evaluates.
type hole struct {
	slot, entry int
	context     *rules.Shape
	isPlain     bool // whether it is sure to be entered
}

// A binder is one name in one subterm. Variables point to it, so no name is ever captured.
type binder struct {
	name     string
	key      int // greater than that of any binder around it
	evidence evidence
	atom     *tree // for a type name
}

type cell struct {
	content term
	path    []rules.Turn // from the type of a reference to that of the content
}

// newCode finishes some code by finding what is free in it.
func (m *machine) newCode(c code) *code {
	const mostFree = 32
	c.usesTypeNames = c.usesTypeNames || c.evidence.HasVariables()
	for slot, part := range c.parts {
		if part == nil {
			continue
		}
		free := part.free
		if c.kind == formCode && len(c.binders[slot]) > 0 {
			free = slices.DeleteFunc(slices.Clone(free), func(key int) bool {
				return slices.ContainsFunc(c.binders[slot], func(b *binder) bool { return b.key == key })
			})
		}
		c.free = union(c.free, free)
		c.manyFree, c.usesTypeNames = c.manyFree || part.manyFree || len(c.free) > mostFree, c.usesTypeNames || part.usesTypeNames
		if c.manyFree {
			c.free = nil
		}
	}
	m.allocated += codeBytes
	return c.withOperands()
}

// An operand is the code in a hole, under any cast. It repeats what a run asks of that first, so that it lies close at hand.
type operand struct {
	kind    codeKind
	isPlain bool
	key     int // of a variable
	term        // but for the environment
	cast    evidence
}

func (c *code) withOperands() *code {
	c.operands = make([]operand, len(c.holes))
	for i, h := range c.holes {
		part := c.parts[h.slot]
		var cast evidence
		if part.kind == castCode && part.parts != nil && !part.evidence.HasVariables() {
			part, cast = part.parts[0], part.evidence
		}
		c.operands[i] = operand{kind: part.kind, isPlain: part.isPlain, term: closure(part, nil), cast: cast}
		switch part.kind {
		case variableCode:
			c.operands[i].key = part.variable.key
		case numeralCode:
			c.operands[i].term = numeral(part, part.tree.Number)
		}
	}
	return c
}

func union(a, b []int) []int {
	if len(a) == 0 {
		return b
	}
	if len(b) == 0 || slices.Equal(a, b) {
		return a
	}
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

func (m *machine) variableCode(b *binder, occurrence *tree) *code {
	return m.newCode(code{kind: variableCode, site: &site{tree: occurrence}, variable: b, evidence: b.evidence, free: []int{b.key}})
}

func (m *machine) quoteCode(t term) *code {
	return m.newCode(code{kind: quoteCode, quoted: t})
}

// castCode wraps code in a cast, unless that could add nothing to what it is cast by anyway. A
// cast of a cast is one cast, if the two can be composed.
func (m *machine) castCode(c *code, e evidence) *code {
	if c.kind == quoteCode && !e.HasVariables() {
		return m.quoteCode(m.castLater(c.quoted, e))
	}
	composed, conflict := m.Composer.Compose(c.evidence, e)
	switch {
	case conflict == nil && composed == c.evidence:
		return c
	case conflict == nil && c.kind == castCode:
		c, e = c.parts[0], composed
	}
	return m.newCode(code{kind: castCode, parts: []*code{c}, evidence: e})
}

// holesOf lists the slots that the contexts of a form evaluate. Those in a row go entry by entry.
func holesOf(form *compile.Form, f *notation.Form, isGuarded bool) (holes []hole) {
	add := func(context *rules.Shape, entry int) {
		holes = append(holes, hole{f.Slot(context.Hole, max(entry, 0)), entry, context, context.Unconditional && !form.EndsEarly && !isGuarded})
	}
	inRow := func(context rules.Shape) bool { return f.InEntry(context.Hole) }
	for i, context := range form.Contexts {
		if !inRow(context) {
			add(&form.Contexts[i], -1)
		}
		for entry := 0; entry < f.Entries && i == slices.IndexFunc(form.Contexts, inRow); entry++ {
			for j, other := range form.Contexts {
				if inRow(other) {
					add(&form.Contexts[j], entry)
				}
			}
		}
	}
	return holes
}

// entryOf finds the entry of a row that has a label.
func (s *site) entryOf(label string) (entry int, found bool) {
	if s.tree.Form.Entries <= 8 {
		return s.tree.Find(label)
	}
	if s.entries == nil {
		s.entries = make(map[string]int, s.tree.Form.Entries)
		for i := range s.tree.Form.Entries {
			s.entries[s.tree.Label(i).Text] = i
		}
	}
	entry, found = s.entries[label]
	return entry, found
}

// evidenceOf returns the evidence of a type that a step has here. It is the same for the same type,
// so that the casts of a loop are ones that have been made before.
func (s *site) evidenceOf(t *tree) evidence {
	return s.types.get(t, func() evidence { return lifted.Of(t, &s.tree.Span) })
}
