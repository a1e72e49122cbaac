package claims

import (
	"context"
	"errors"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/reduce"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// A trial holds the values of a claim's metavariables for one case.
type trial struct {
	*plan
	typing.Attempt
	ctx    context.Context
	solver *typing.Solver
}

// values has what each metavariable stands for, by its Number, or nil.
type values []*tree

// A drawn is a case: the values of the plan's drawn metavariables, in their order. It stops short
// where no value was found that meets the premises.
type drawn = []*tree

func (p *plan) newTrial(ctx context.Context) *trial {
	t := &trial{plan: p, ctx: ctx, solver: typing.NewSolver(p.Definition)}
	t.Valuation = notation.NewValuation(len(p.claim.Metas))
	t.restore(p.atoms)
	return t
}

func (t *trial) known(meta *tree) bool { return t.Value(meta) != nil }

// unknowns lists the metavariables of a tree that have no value yet.
func (t *trial) unknowns(side *tree) []*tree {
	valued := make(rules.Valued, len(t.claim.Metas))
	for i, meta := range t.claim.Metas {
		valued[i] = t.known(meta)
	}
	return valued.Missing(side)
}

// fill puts the values in a side of a judgement. It returns nil if a type in it is undefined.
func (t *trial) fill(side *tree) *tree { return t.solver.Evaluate(&t.Attempt, side) }

func (t *trial) match(pattern, with *tree, asLifted bool) bool {
	return t.solver.Match(&t.Attempt, pattern, with, asLifted)
}

func (t *trial) save() values {
	saved := make(values, len(t.claim.Metas))
	for i, meta := range t.claim.Metas {
		saved[i] = t.Value(meta)
	}
	return saved
}

func (t *trial) restore(saved values) {
	for i, meta := range t.claim.Metas {
		t.Set(meta, saved[i])
	}
}

// A truth is what came of deciding a judgement.
type truth int

const (
	fails truth = iota
	holds
	outOfFuel // or past some other limit
	unjudged  // the term holds a cell, which means nothing apart from its run
)

// A finding is a truth, with what it takes to explain one about a term.
type finding struct {
	truth
	found *tree // the term's type, its next term or its value
	err   error // why it has none
}

// The limits of a run. A claim that draws nothing has one case, and can spend more on it.
const (
	caseFuel, exampleFuel   = 300, 1_000_000
	caseNodes, exampleNodes = 2000, 100_000
	runMemory               = 32 << 20
)

// decide gives values to the metavariables of the move's pattern, if it holds.
func (t *trial) decide(m move) (f finding) {
	if m.Negated {
		defer t.restore(t.save())
	}
	isTrue := t.solver.Holds(&t.Attempt, m.Premise, func(p *rules.Premise) *tree { return t.ask(p, &f) })
	if t.solver.Resume() != "" {
		f.truth = outOfFuel
	}
	if f.truth == fails && isTrue != m.Negated {
		f.truth = holds
	}
	return f
}

// ask answers the solver's question about a term, or says in the finding why there is no answer.
func (t *trial) ask(p *rules.Premise, f *finding) *tree {
	term := t.fill(p.Term())
	q, exists := t.solver.QuestionOf(&t.Attempt, p)
	if term == nil || !exists {
		return nil
	}
	if hasCell(term) {
		f.truth = unjudged
		return nil
	}
	f.found, f.err = t.follow(q, term)
	switch kind := kindOf(f.err); {
	case kind == source.Limit, t.ctx.Err() != nil:
		f.truth = outOfFuel
	case p.Judgement != rules.Fails:
		return f.found
	case kind == source.Cast || kind == source.Raised:
		return term
	}
	return nil
}

var (
	errNotStatic = errors.New("has a ?, so it is no term of the static calculus")
	errNoStep    = errors.New("takes no step")
)

// follow finds the type of a closed term, its next term or its value.
func (t *trial) follow(q typing.Question, term *tree) (*tree, error) {
	if q.Judgement == rules.StepsTo {
		if !term.IsPrecise() {
			return nil, errNotStatic
		}
		if next, ok := (reduce.Config{Precise: true}).Step(t.compiled, term); ok {
			return next, nil
		}
		return nil, errNoStep
	}
	checker := typing.Checker{Solver: t.solver, Derive: !q.IsTyping}
	if checker.Derive { // it is to be run, as a program
		q = checker.Start()
	}
	derivation := checker.Answer(q, term)
	switch {
	case len(checker.Failures) > 0:
		return nil, checker.Failures[0]()
	case !checker.Derive:
		return derivation.Type, nil
	}
	fuel, nodes := int64(caseFuel), caseNodes
	if len(t.drawn) == 0 {
		fuel, nodes = exampleFuel, exampleNodes
	}
	value, err := reduce.Config{Fuel: fuel, Memory: runMemory, Parts: nodes}.Run(t.ctx, t.compiled, &derivation)
	if err != nil {
		return nil, err
	}
	if result, whole := value.Tree(nodes); whole {
		return result, nil
	}
	return nil, source.Errorf(source.Limit, term.Span, "the value has more than %d nodes", nodes)
}

func hasCell(term *tree) bool {
	return term.Is(notation.Cell) || !term.IsType() && slices.ContainsFunc(term.Parts, hasCell)
}

func kindOf(err error) source.Kind {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return d.Kind
	}
	return ""
}

// assume takes the values of a case, and decides the premises as far as they hold.
func (t *trial) assume(c drawn) truth {
	for _, m := range t.premises {
		result := t.take(m, c)
		if result != holds {
			return result
		}
		c = c[len(m.draws):]
	}
	return holds
}

// take gives the first values of a case to what a move draws, and decides the move.
func (t *trial) take(m move, c drawn) truth {
	for i, meta := range m.draws {
		if i >= len(c) || !t.solver.Admits(meta, c[i]) {
			return fails
		}
		t.Set(meta, c[i])
	}
	return t.decide(m).truth
}

// valuesOf lists those of some metavariables, up to the first that has none.
func (t *trial) valuesOf(metas []*tree) drawn {
	found := drawn{}
	for _, meta := range metas {
		if !t.known(meta) {
			break
		}
		found = append(found, t.Value(meta))
	}
	return found
}
