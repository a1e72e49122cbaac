package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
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

	snapshot
	view view
}

// A Composition is Left ∘ Right = Result, unless it Failed.
type Composition struct {
	Left, Right, Result evidence
	Failed              bool
}

// A snapshot is the state of a run before a step.
type snapshot struct {
	whole, redex *term
	cells        []held
}

type held struct{ reference, content *term }

// Each snapshot rebuilds the term around its redex, so an observed run stops at a depth that
// another passes with ease.
const maxObservedDepth = 10 * source.MaxDepth

func (m *machine) snapshot(redex *term) snapshot {
	if m.Observe == nil {
		return snapshot{}
	}
	if len(m.frames) > maxObservedDepth && m.err == nil {
		m.err = source.Errorf(source.Limit, m.place, "the term is now more than %d levels deep, too deep to trace", maxObservedDepth)
	}
	s := snapshot{redex: new(*redex)} // a copy, since the same term may stand elsewhere too
	s.whole = s.redex
	for _, f := range slices.Backward(m.frames) {
		s.whole = m.withPart(f.term, f.hole, s.whole)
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

func (m *machine) observe(name string, t *term, before snapshot) {
	if m.Observe == nil {
		return
	}
	step := Step{Name: name, Compositions: m.compositions, Err: m.err, snapshot: before, view: m.view()}
	if name == "" && m.err == nil {
		step.Value = Value{m.view(), t}
	}
	if m.compositions = nil; !m.Observe(step) && m.err == nil {
		m.err = ErrStopped
	}
}

// Term prints the term with its casts, and returns the bytes that the redex takes up.
func (s Step) Term(nodes int) (text string, start, end int) {
	if s.whole == nil {
		return "", 0, 0
	}
	w := s.view.writer(nodes, true)
	w.redex = s.redex
	whole := w.around(s.whole)
	return s.view.grammar.PrintMarked(whole, w.marked)
}

// Trees returns the term and its redex without casts, and what each cell holds. It returns
// false if they have more than the given number of nodes.
func (s Step) Trees(nodes int) (whole, redex *tree, cells map[int64]*tree, ok bool) {
	w := s.view.writer(nodes, false)
	whole, redex, cells = w.tree(s.whole), w.tree(s.redex), map[int64]*tree{}
	for _, c := range s.cells {
		cells[c.reference.tree.Number] = w.tree(c.content)
	}
	return whole, redex, cells, !w.cut
}

// ContentType returns the part of a cell's type that says what it holds.
func (s Step) ContentType(cell int64, reference *tree) *tree {
	for _, turn := range s.cells[cell-1].reference.cell.path {
		reference = reference.Parts[turn.Part]
	}
	return reference
}

// Cells prints what each cell that the term can reach holds, as "a1 ↦ 5".
func (s Step) Cells(nodes int) (lines []string) {
	if len(s.cells) == 0 {
		return nil
	}
	w := s.view.writer(source.MaxNodes, false)
	w.tree(s.whole)
	for i := 0; i < len(w.cells); i++ {
		w.tree(s.cells[w.cells[i]-1].content)
	}
	slices.Sort(w.cells)
	for _, n := range w.cells {
		c, g := s.cells[n-1], s.view.grammar
		lines = append(lines, g.Print(c.reference.tree)+" ↦ "+g.Print(s.view.writer(nodes, true).tree(c.content)))
	}
	return lines
}

// A Value is the result of a run.
type Value struct {
	view view
	term *term
}

// Tree returns the value without its casts, and whether all of it fits in so many nodes.
func (v Value) Tree(nodes int) (t *notation.Tree, whole bool) {
	if v.term == nil {
		return nil, true
	}
	w := v.view.writer(nodes, false)
	return w.tree(v.term), !w.cut
}

// Abbreviate prints the first nodes of the value, and reports whether that is all of it.
func (v Value) Abbreviate(nodes int) (text string, whole bool) {
	t, whole := v.Tree(nodes)
	return v.view.grammar.Print(t), whole
}
