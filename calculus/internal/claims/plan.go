// Package claims searches for counterexamples to the claims of a calculus file.
//
// A claim is read as a logic program. Its premises are put in an order in which each can be
// decided once a few metavariables have been drawn (plan.go). Deciding one gives values to
// others, as "e : T" does to T (decide.go). The draws aim at the premises (draw.go), but nothing
// rests on their aim: a case is only the drawn values, and every premise is decided anew.
package claims

import (
	"slices"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

type tree = notation.Tree

// A plan is a claim made ready for a search. It is not changed once it has been made.
type plan struct {
	*gen.Generator
	claim *rules.Claim

	premises   []move
	conclusion move

	drawn    []*tree // the metavariables whose values make a case, in the order of the premises
	atoms    []*tree // by Number, what each type variable stands for
	numerals []int64 // those in the claim, and their neighbours
}

// A move draws some metavariables, which may be none, and then decides a judgement.
type move struct {
	*rules.Judgement
	draws        []*tree
	given, other *tree
	isPattern    bool // whether the other side is one
}

func newPlan(g *gen.Generator, claim *rules.Claim) *plan {
	p := &plan{Generator: g, claim: claim, atoms: make([]*tree, len(claim.Metas))}
	for _, meta := range claim.Metas {
		if meta.Form.Sort.Kind == notation.TypeNames {
			p.atoms[meta.Number] = notation.NewAtom(meta.Sort(), meta.Text)
		}
	}
	for _, j := range claim.Judgements() {
		p.addNumerals(j.Left)
		p.addNumerals(j.Right)
	}
	o := ordering{valued: make([]bool, len(claim.Metas)), pending: slices.Clone(claim.Premises)}
	for len(o.pending) > 0 {
		next := o.takeNext()
		p.premises, p.drawn = append(p.premises, next), append(p.drawn, next.draws...)
	}
	p.conclusion = o.moveOf(claim.Conclusion)
	return p
}

func (p *plan) addNumerals(side *tree) {
	if side == nil {
		return
	}
	for node := range side.All() {
		if node.Is(notation.Numeral) {
			p.numerals = append(p.numerals, max(node.Number-1, 0), node.Number, max(node.Number+1, 0))
		}
	}
}

// An ordering takes the premises one by one, each time the one that leaves least to chance.
type ordering struct {
	valued  []bool
	pending []*rules.Judgement
}

func (o *ordering) known(meta *tree) bool { return o.valued[meta.Number] }

func (o *ordering) isKnown(t *tree) bool { return len(rules.Unknowns(t, o.known)) == 0 }

func (o *ordering) moveOf(j *rules.Judgement) move {
	m := move{Judgement: j, draws: j.Needs(o.known)}
	m.given, m.other, m.isPattern = j.Sides(o.known)
	return m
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
	for _, meta := range moves[best].Metas() {
		o.valued[meta.Number] = o.valued[meta.Number] || !moves[best].Negated
	}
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
	case m.Relation == rules.HasType:
		r, open = typed, slices.Concat(open, rules.Unknowns(m.other, o.known))
	case m.Relation == rules.Precise:
		r = unguided
	case m.Relation == rules.StepsTo, m.Relation == rules.RunsTo, m.Relation == rules.Fails:
		r = running
	case m.isPattern && m.given.IsType() && m.other.Is(notation.Declared), o.isKnown(m.given), o.isKnown(m.other):
		r = anchored
	}
	for _, other := range pending {
		// A term can be drawn to fit a type, so "e : T" need not be what finds T.
		computes := other.isPattern && !other.Negated && (other.Relation != rules.HasType || !other.given.Is(notation.Meta))
		if computes && other.Judgement != m.Judgement && slices.ContainsFunc(open, func(meta *tree) bool { return mentions(other.other, meta) }) {
			return r + premature
		}
	}
	return r
}

func mentions(t, meta *tree) bool {
	return slices.ContainsFunc(t.Metas(), func(other *tree) bool { return other.Number == meta.Number })
}

// demands reports whether a premise with one of the relations has a metavariable on its left.
func (p *plan) demands(meta *tree, relations ...rules.Relation) bool {
	return slices.ContainsFunc(p.claim.Premises, func(j *rules.Judgement) bool {
		return !j.Negated && slices.Contains(relations, j.Relation) && mentions(j.Left, meta)
	})
}

func (p *plan) mustBePrecise(meta *tree) bool { return p.demands(meta, rules.Precise, rules.StepsTo) }

func (p *plan) mustBeTyped(meta *tree) bool {
	return p.demands(meta, rules.HasType, rules.RunsTo, rules.Fails)
}
