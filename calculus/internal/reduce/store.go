package reduce

import (
	"cmp"
	"context"
	"slices"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// A Store has the values of a program's definitions, and so the cells that they reach. Once it has any, its
// runs share a machine, since a value holds code that the machine has plans for. The zero Store is empty.
type Store struct{ machine *machine }

// Run is like [Config.Run], for a term that may use the definitions. If name is set, the value is kept for it.
func (s *Store) Run(ctx context.Context, c Config, d *compile.Calculus, derivation *typing.Derivation, name *typing.Assumption) (Value, error) {
	m := s.machine
	if m == nil {
		m = c.newMachine(ctx, d, derivation.Term.Span)
	} else {
		m.restart(ctx, c, derivation)
	}
	value, err := m.run(closure(m.elaborate(derivation, map[*typing.Assumption]*binder{}), nil))
	if err == nil && name != nil {
		if s.machine == nil {
			s.machine, m.defined = m, map[*typing.Assumption]term{}
		}
		m.defined[name] = m.named(value.term, name)
	}
	return value, err
}

// named returns a value as a name has it. If a judgement finds more than a type, such as an effect,
// that was true of the term that has now run, so only the evidence for the type is kept.
func (m *machine) named(value term, name *typing.Assumption) term {
	tuple := m.Judgements[0].Tuple
	if tuple == nil || m.Precise {
		return value
	}
	ofName := m.Named(notation.Hole())
	parts := make([]evidence, len(ofName.Parts))
	for i, part := range ofName.Parts {
		if part.Is(notation.Verbatim) {
			parts[i] = value.evidence.Part(tuple, i)
		} else {
			parts[i] = m.evidenceOf(part, name.Name)
		}
	}
	return value.withEvidence(m.Order.Around(tuple, &name.Name.Span, parts, nil, nil))
}

func (m *machine) restart(ctx context.Context, c Config, derivation *typing.Derivation) {
	counts := m.counts
	m.Config, m.Solver, m.ctx, m.budget = c, typing.NewSolver(m.Definition), ctx, newBudget(c.Memory, derivation.Term.Span)
	m.frames, m.operands, m.err, m.steps, m.counts, m.observation = nil, nil, nil, 0, counts, observation{}
	if m.Observe != nil && m.cellCount > 0 { // an observer is shown the cells that earlier runs have left
		m.counts++
		reached := census{mark: m.counts, cells: &m.cells}
		reached.visitAll(m.defined)
		slices.SortFunc(m.cells, func(a, b *code) int { return cmp.Compare(a.tree.Number, b.tree.Number) })
	}
}

func (c *census) visitAll(defined map[*typing.Assumption]term) {
	for _, value := range defined {
		c.visit(value)
	}
}
