// Package claims searches for counterexamples to the claims of a calculus file.
//
// A claim is read as a logic program. Its premises are put in an order in which each can be
// decided once a few metavariables have been drawn (plan.go). Deciding one gives values to
// others, as "e : T" does to T (decide.go). The draws aim at the premises (draw.go), but nothing
// rests on their aim: a case is only the drawn values, and every premise is decided anew.
package claims

import (
	"slices"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

type tree = notation.Tree

// A plan is a claim made ready for a search. It is not changed once it has been made.
type plan struct {
	*gen.Generator
	compiled *compile.Calculus
	claim    *rules.Claim

	premises   []move
	conclusion move

	drawn []*tree // the metavariables whose values make a case, in the order of the premises
	atoms []*tree // by Number, what each type variable stands for
}

// A move draws some metavariables, which may be none, and then decides a judgement. That is turned
// the way in which it is decided, and its Written is as the claim has it.
type move struct {
	*rules.Premise
	draws []*tree
}

func newPlan(g *gen.Generator, compiled *compile.Calculus, claim *rules.Claim) *plan {
	p := &plan{Generator: g, compiled: compiled, claim: claim, atoms: make([]*tree, len(claim.Metas))}
	for _, meta := range claim.Metas {
		if meta.Form.Sort.Kind == notation.TypeNames {
			p.atoms[meta.Number] = notation.NewAtom(meta.Sort(), meta.Text)
		}
	}
	o := ordering{valued: claim.Valued(), pending: slices.Clone(claim.Premises)}
	for len(o.pending) > 0 {
		next := o.takeNext()
		p.premises, p.drawn = append(p.premises, next), append(p.drawn, next.draws...)
	}
	p.conclusion = o.moveOf(claim.Conclusion)
	return p
}

// An ordering takes the premises one by one, each time the one that leaves least to chance.
type ordering struct {
	valued  rules.Valued
	pending []*rules.Premise
}

func (o *ordering) moveOf(written *rules.Premise) move {
	p := new(*o.valued.Orient(written))
	// A bare metavariable is better found than drawn, if it has to fit a form with parts that are not known either.
	if given := p.Given()[0]; p.Judgement == rules.Equals && given.Is(notation.Meta) && !o.valued.Computes(given) && !p.Found().Is(notation.Meta) && p.Found().Dotted() == nil {
		p = p.Turned()
	}
	p.Written = written
	return move{p, o.valued.Needs(p)}
}

func (o *ordering) takeNext() move {
	moves, ranks := make([]move, len(o.pending)), make([]rank, len(o.pending))
	for i, j := range o.pending {
		moves[i] = o.moveOf(j)
	}
	for i, m := range moves {
		ranks[i] = o.rank(m, moves)
	}
	best := slices.Index(ranks, slices.Min(ranks))
	o.pending = slices.Delete(o.pending, best, best+1)
	o.valued.Assume(moves[best].Premise)
	return moves[best]
}

// A rank says how well a premise can guide the draws that it needs. The best comes first.
type rank int

const (
	decidable rank = iota
	anchored       // a relation, of which one side is known or has a constructor to aim at
	typed          // e : T
	running        // e ~> e′, or e ~>* v
	adrift         // a relation between two unknowns
	unguided       // %precise

	// premature is added if another premise would compute what this one has to draw, as
	// e1 ~> e2 does for e2 : T. A draw would hardly ever agree with it.
	premature
	postponed = 2 * premature // a %not, which guides nothing
)

func (o *ordering) rank(m move, pending []move) rank {
	if m.Negated {
		return postponed
	}
	if len(m.draws) == 0 {
		return decidable
	}
	r, open := adrift, m.draws
	switch {
	case m.Judgement.IsTyping:
		r, open = typed, slices.Concat(open, o.valued.Missing(m.Result()))
	case m.Judgement == rules.Precise:
		r = unguided
	case m.Term() != nil:
		r = running
	case m.hasConstructor(), slices.ContainsFunc(m.Arguments, func(side *tree) bool { return o.valued.Missing(side) == nil }):
		r = anchored
	}
	for _, other := range pending {
		// A term can be drawn to fit a type, so "e : T" need not be what finds T.
		computes := !other.Negated && (!other.Judgement.IsTyping || !other.Term().Is(notation.Meta))
		if computes && other.Written != m.Written && slices.ContainsFunc(open, other.Found().Has) {
			return r + premature
		}
	}
	return r
}

// hasConstructor reports whether a move matches a type against a constructor, which a draw can aim at.
func (m move) hasConstructor() bool {
	return m.Term() == nil && m.Judgement.Call == nil && m.Found() != nil && m.Found().IsType() && m.Found().Is(notation.Declared)
}

// demands reports whether a premise with one of the judgements has a metavariable on its left.
func (p *plan) demands(meta *tree, judgements ...*rules.Judgement) bool {
	return slices.ContainsFunc(p.claim.Premises, func(j *rules.Premise) bool {
		return !j.Negated && slices.Contains(judgements, j.Judgement) && j.Arguments[0].Has(meta)
	})
}

func (p *plan) mustBePrecise(meta *tree) bool { return p.demands(meta, rules.Precise, rules.StepsTo) }

func (p *plan) mustBeTyped(meta *tree) bool {
	return slices.ContainsFunc(p.claim.Premises, func(j *rules.Premise) bool { return isAboutTypedTerm(j) && j.Term().Has(meta) })
}
