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
	ctx     context.Context
	solver  *typing.Solver
	attempt typing.Attempt
}

// values has what each metavariable stands for, by its Number, or nil.
type values []*tree

func (p *plan) newTrial(ctx context.Context) *trial {
	t := &trial{plan: p, ctx: ctx, solver: typing.NewSolver(p.Definition)}
	t.attempt.Values = typing.NewValues(len(p.claim.Metas))
	t.restore(p.atoms)
	return t
}

func (t *trial) value(meta *tree) *tree { return t.attempt.Value(meta) }
func (t *trial) known(meta *tree) bool  { return t.value(meta) != nil }

func (t *trial) isKnown(side *tree) bool { return len(rules.Unknowns(side, t.known)) == 0 }

func (t *trial) save() values {
	saved := make(values, len(t.claim.Metas))
	for i, meta := range t.claim.Metas {
		saved[i] = t.value(meta)
	}
	return saved
}

func (t *trial) restore(saved values) {
	for i, meta := range t.claim.Metas {
		t.attempt.Set(meta, saved[i])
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

func truthOf(isTrue bool) truth {
	if isTrue {
		return holds
	}
	return fails
}

// A finding is a truth, with what it takes to explain it.
type finding struct {
	truth
	given *tree // the side that was filled in, or nil if it is undefined
	found *tree // its type, its next term or its value; or else the other side
	err   error // why it has none
}

// The limits of a run. A claim that draws nothing has one case, and can spend more on it.
const (
	caseFuel, exampleFuel   = 300, 1_000_000
	caseNodes, exampleNodes = 2000, 100_000
	runMemory               = 32 << 20
)

// decide gives values to the metavariables of the move's pattern, if it holds.
func (t *trial) decide(m move) finding {
	if !m.Negated {
		return t.decidePositive(m)
	}
	defer t.restore(t.save())
	f := t.decidePositive(m)
	if f.truth == holds || f.truth == fails {
		f.truth = truthOf(f.truth == fails)
	}
	return f
}

func (t *trial) decidePositive(m move) finding {
	f := finding{given: t.fill(m.given)}
	if f.given == nil {
		return f
	}
	switch m.Relation {
	case rules.Precise:
		f.truth = truthOf(f.given.IsPrecise())
	case rules.Equals, rules.Matches:
		f.truth = truthOf(t.match(m.other, f.given, m.Relation == rules.Matches))
	case rules.HasType, rules.StepsTo, rules.RunsTo, rules.Fails:
		if hasCell(f.given) {
			return finding{truth: unjudged}
		}
		f.found, f.err = t.follow(m.Relation, f.given)
		f.truth = t.judgeOutcome(m, f)
	default:
		f.found = t.fill(m.other)
		f.truth = truthOf(f.found != nil && t.related(m.Relation, f.given, f.found))
	}
	return f
}

func hasCell(term *tree) bool {
	return term.Is(notation.Cell) || !term.IsType() && slices.ContainsFunc(term.Parts, hasCell)
}

func (t *trial) related(relation rules.Relation, a, b *tree) bool {
	switch relation {
	case rules.Subtype:
		return t.solver.Static.Subtype(a, b)
	case rules.ConsistentSubtype:
		return t.solver.Gradual.Subtype(a, b)
	case rules.Consistent:
		return t.solver.Gradual.Consistent(a, b)
	}
	return t.alike(a, b, t.solver.Gradual.Leq)
}

func (t *trial) judgeOutcome(m move, f finding) truth {
	switch kind := kindOf(f.err); {
	case kind == source.Limit, t.ctx.Err() != nil:
		return outOfFuel
	case m.Relation == rules.Fails:
		return truthOf(kind == source.Cast || kind == source.Raised)
	}
	return truthOf(f.err == nil && t.match(m.other, f.found, false))
}

func kindOf(err error) source.Kind {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return d.Kind
	}
	return ""
}

var (
	errNotStatic = errors.New("has a ?, so it is no term of the static calculus")
	errNoStep    = errors.New("takes no step")
)

// follow finds the type of a closed term, its next term or its value.
func (t *trial) follow(relation rules.Relation, term *tree) (*tree, error) {
	if relation == rules.StepsTo {
		if !term.IsPrecise() {
			return nil, errNotStatic
		}
		if next, ok := (reduce.Config{Precise: true}).Step(t.Definition, term); ok {
			return next, nil
		}
		return nil, errNoStep
	}
	checker := typing.Checker{Solver: t.solver, Derive: relation != rules.HasType}
	derivation := checker.Check(term)
	switch {
	case len(checker.Failures) > 0:
		return nil, checker.Failures[0]()
	case relation == rules.HasType:
		return derivation.Type, nil
	}
	fuel, nodes := int64(caseFuel), caseNodes
	if len(t.drawn) == 0 {
		fuel, nodes = exampleFuel, exampleNodes
	}
	value, err := reduce.Config{Fuel: fuel, Memory: runMemory}.Run(t.ctx, t.Definition, &derivation)
	if err != nil {
		return nil, err
	}
	if result, whole := value.Tree(nodes); whole {
		return result, nil
	}
	return nil, source.Errorf(source.Limit, term.Span, "the value has more than %d nodes", nodes)
}

// assume takes the drawn values of a case, and decides the premises as far as they hold.
func (t *trial) assume(c values) truth {
	for _, m := range t.premises {
		if result := t.take(m, c); result != holds {
			return result
		}
	}
	return holds
}

func (t *trial) take(m move, c values) truth {
	for _, meta := range m.draws {
		if c == nil || c[meta.Number] == nil || !t.admits(meta, c[meta.Number]) {
			return fails
		}
		t.attempt.Set(meta, c[meta.Number])
	}
	return t.decide(m).truth
}
