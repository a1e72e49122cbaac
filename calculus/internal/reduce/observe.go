package reduce

import (
	"cmp"
	"context"
	"slices"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

// A Step is one term of a run, and what happens to it.
type Step struct {
	// Name is that of the user's step, or Cast or Merge. It is "" if the term is the
	// Value of the run, or is stuck.
	Name  string
	Value Value

	Compositions []Composition

	// Err is set if the run ends here without a value.
	Err error

	*snapshot
	view view
}

// A Composition is Left ∘ Right = Result, unless it Failed.
type Composition struct {
	Left, Right, Result evidence
	Failed              bool
}

// An observation is what a machine keeps only for an observer.
type observation struct {
	cells        []*code
	compositions []Composition
}

// A snapshot is the state of a run before a step.
type snapshot struct {
	whole term
	redex *code // the quote of it, within the whole
	cells []held
}

type held struct {
	reference *code
	content   term
}

func (s *snapshot) cell(number int64) held {
	at, _ := slices.BinarySearchFunc(s.cells, number, func(c held, n int64) int { return cmp.Compare(c.reference.tree.Number, n) })
	return s.cells[at]
}

// Each snapshot rebuilds the term around its redex, so an observed run stops at a depth that
// another passes with ease.
const maxObservedDepth = 10 * source.MaxDepth

// snapshot returns nil if nobody watches.
func (m *machine) snapshot(redex term) *snapshot {
	if m.Observe == nil {
		return nil
	}
	return m.rebuild(redex)
}

func (m *machine) rebuild(redex term) *snapshot {
	if len(m.frames) > maxObservedDepth && m.err == nil {
		m.err = source.Errorf(source.Limit, m.place, "the term is now more than %d levels deep, too deep to trace", maxObservedDepth)
	}
	if redex.state == &m.atHand {
		redex = redex.kept()
	}
	s := &snapshot{whole: quote(redex, evidence{})}
	s.redex = s.whole.code
	operands := m.operands
	for _, f := range slices.Backward(m.frames) {
		s.whole = plug(f, s.whole, operands)
		if f.code != nil {
			operands = operands[:len(operands)-len(f.code.parts)]
		}
	}
	for _, reference := range m.cells {
		s.cells = append(s.cells, held{reference, reference.cell.content})
	}
	return s
}

func (m *machine) note(left, right, result evidence, failed bool) {
	if m.Observe != nil {
		m.compositions = append(m.compositions, Composition{left, right, result, failed})
	}
}

func (m *machine) observe(name string, before *snapshot) {
	if m.Observe != nil {
		m.report(name, before)
	}
}

func (m *machine) report(name string, before *snapshot) {
	step := Step{Name: name, Compositions: m.compositions, Err: m.err, snapshot: before, view: m.view()}
	if name == "" && m.err == nil {
		step.Value = Value{m.view(), before.redex.quoted}
	}
	m.compositions = nil
	if !m.Observe(step) && m.err == nil {
		m.err = ErrStopped
	}
}

// Step takes one step of the static calculus. The term must be closed, but may be ill typed.
func (c Config) Step(d *compile.Calculus, t *tree) (next *tree, ok bool) {
	checker := typing.Checker{Solver: typing.NewSolver(d.Definition), System: typing.Static, Derive: true}
	derivation, hasStepped := checker.Check(t), false
	c.Precise, c.Observe = true, func(step Step) bool {
		if hasStepped {
			next, _, _, ok = step.Trees(source.MaxNodes)
			return false
		}
		hasStepped = step.Name != "" && step.Err == nil
		return hasStepped
	}
	_, _ = c.Run(context.Background(), d, &derivation) // the observer has seen any error
	return next, ok
}

// Term prints the term with its casts, cut where the redex starts and ends.
func (s Step) Term(nodes int) (before, redex, after formula.Formula) {
	if s.snapshot == nil {
		return nil, nil, nil
	}
	w := s.view.writer(nodes, true)
	w.redex = s.redex
	whole := w.around(s.whole)
	return s.view.Grammar.TypesetMarked(whole, w.marked)
}

// Trees returns the term and its redex without casts, and what each cell holds. It returns
// false if they have more than the given number of nodes.
func (s Step) Trees(nodes int) (whole, redex *tree, cells map[int64]*tree, ok bool) {
	w := s.view.writer(nodes, false)
	whole, redex, cells = w.tree(s.whole), w.tree(s.redex.quoted), map[int64]*tree{}
	for _, c := range s.cells {
		cells[c.reference.tree.Number] = w.tree(c.content)
	}
	return whole, redex, cells, !w.cut
}

// ContentType returns the part of a cell's type that says what it holds.
func (s Step) ContentType(cell int64, reference *tree) *tree {
	for _, turn := range s.cell(cell).reference.cell.path {
		reference = reference.Parts[turn.Slot]
	}
	return reference
}

// Cells prints what each cell that the term can reach holds, as "a1 ↦ 5".
func (s Step) Cells(nodes int) (lines []formula.Formula) {
	if s.snapshot == nil || len(s.cells) == 0 {
		return nil
	}
	w := s.view.writer(source.MaxNodes, false)
	w.tree(s.whole)
	for i := 0; i < len(w.cells); i++ {
		w.tree(s.cell(w.cells[i]).content)
	}
	slices.Sort(w.cells)
	for _, n := range w.cells {
		c, g := s.cell(n), s.view.Grammar
		lines = append(lines, formula.Fill("% ↦ %", g.Typeset(c.reference.tree), g.Typeset(s.view.writer(nodes, true).tree(c.content))))
	}
	return lines
}

// A Value is the result of a run.
type Value struct {
	view view
	term term
}

// Tree returns the value without its casts, and whether all of it fits in so many nodes.
func (v Value) Tree(nodes int) (t *notation.Tree, whole bool) {
	if v.term.code == nil {
		return nil, true
	}
	w := v.view.writer(nodes, false)
	return w.tree(v.term), !w.cut
}

// Abbreviate prints the first nodes of the value, and reports whether that is all of it.
func (v Value) Abbreviate(nodes int) (text string, whole bool) {
	t, whole := v.Tree(nodes)
	return v.view.Grammar.Print(t), whole
}
