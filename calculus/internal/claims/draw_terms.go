package claims

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// termFor draws a closed term or value that suits the premises, or returns nil.
func (b *builder) termFor(meta *tree) *tree {
	family, size := gen.Gradual, 1+b.draw.Below(b.draw.Size)
	switch typed := b.mustBeTyped(meta); {
	case !typed && b.oneIn(2):
		family = gen.Annotated
	case b.mustBePrecise(meta):
		family = gen.Static
	}
	var pattern *tree
	draw, premise := b.draw, b.typingOf(meta)
	draw.IsObserved = slices.ContainsFunc(b.claim.Lines(), func(j *rules.Premise) bool { return j.Judgement == rules.RunsTo && j.Term().Has(meta) })
	if draw.IsObserved && b.oneIn(2) { // a large term seldom has its argument reach its result
		size = 4 + b.draw.Below(6)
	}
	if premise != nil {
		pattern, draw.Question = premise.Result(), b.questionOf(premise)
	}
	goal := b.goalFor(meta, pattern)
	var term *tree
	if family == gen.Gradual && meta.Form.Sort.Kind == notation.Terms && !goal.Is(notation.Unknown) && b.oneIn(3) {
		term = draw.Impostor(goal, b.typesAtHand(b.Grammar.Types[0]), size)
	} else {
		term = draw.TermOf(family, goal, size)
	}
	if term != nil && family == gen.Annotated && !b.mustBePrecise(meta) {
		term = b.draw.MaybeLoosen(term)
	}
	if term != nil && meta.Form.Sort.Kind == notation.Values {
		return b.valueOf(term)
	}
	if term != nil && pattern != nil && premise.Found() != nil {
		return b.withType(draw.Question, term, pattern)
	}
	return term
}

// typingOf returns a premise such as "e : P", or nil.
func (p *plan) typingOf(meta *tree) *rules.Premise {
	for _, j := range p.claim.Premises {
		if j.Judgement.IsTyping && !j.Negated && j.Term().Is(notation.Meta) && j.Term().Number == meta.Number {
			return j
		}
	}
	return nil
}

// questionOf returns what a premise asks of its term, as far as that is known.
func (b *builder) questionOf(p *rules.Premise) typing.Question {
	if !p.Judgement.IsTyping {
		return b.solver.Start()
	}
	q := typing.Question{Judgement: p.Judgement}
	for i, place := range q.Places {
		if place.IsGivenType() {
			q.Set(i, b.outline(p.Arguments[i]))
		}
	}
	return q
}

// goalFor finds the type to aim at. Where the term is to stand inside another, as e2 does in
// "e1 e2 ~>* v", it guesses at types until one fits there.
func (b *builder) goalFor(meta, pattern *tree) *tree {
	sort := b.Grammar.Types[0]
	outline := b.Unknown()
	if pattern != nil {
		outline = b.outline(pattern)
	}
	if outline.IsPrecise() || !b.isConstrained(meta) {
		return outline
	}
	atHand := b.typesAtHand(sort)
	for range guesses {
		guess := b.WithType(b.Unknown(), b.draw.Guess(sort, atHand))
		if b.oneIn(2) {
			guess = b.draw.LargeMember(outline)
		}
		if goal := b.solver.Gradual.Both(outline, guess); goal != nil && b.isPlausible(meta, goal) {
			return goal
		}
	}
	return outline
}

// isConstrained reports whether a premise other than "e : P" says something of a term's type.
func (p *plan) isConstrained(meta *tree) bool {
	return slices.ContainsFunc(p.claim.Premises, func(j *rules.Premise) bool {
		if !isAboutTypedTerm(j) {
			return false
		}
		saysMore := !j.Term().Is(notation.Meta) || j.Judgement == rules.RunsTo && (!j.Found().Is(notation.Meta) || j.Found().Form.Sort.Kind == notation.Numbers)
		return saysMore && j.Term().Has(meta)
	})
}

func isAboutTypedTerm(j *rules.Premise) bool {
	return !j.Negated && (j.Judgement.IsTyping || j.Judgement == rules.RunsTo || j.Judgement == rules.Fails)
}

// isPlausible reports whether the premises that mention a metavariable may still be well typed if it
// stands for a type, or for some term of that type.
func (b *builder) isPlausible(meta, typ *tree) bool {
	b.Set(meta, typ)
	defer b.Set(meta, nil)
	for _, j := range b.claim.Premises {
		if !isAboutTypedTerm(j) || !j.Term().Has(meta) {
			continue
		}
		whole := b.sketchType(b.questionOf(j), j.Term())
		if whole == nil || j.Judgement.IsTyping && !b.solver.Gradual.Consistent(whole, b.outline(j.Result())) {
			return false
		}
		if j.Judgement == rules.RunsTo && j.Found().Dotted() == nil {
			if result := b.sketchType(b.solver.Start(), j.Found()); result != nil && !b.solver.Gradual.Subtype(result, whole) {
				return false
			}
		}
	}
	return true
}

// sketchType returns the type of a term that has holes, or nil. A hole is a metavariable that has a
// type for its value, or else counts as "?". To the checker it is a cell, whose type it is told.
func (b *builder) sketchType(q typing.Question, term *tree) *tree {
	before := b.save()
	defer b.restore(before)
	checker := typing.Checker{Solver: b.solver, System: typing.Derived, Cells: map[int64]*tree{}}
	for _, meta := range term.Metas() {
		value := before[meta.Number]
		if value == nil || hasCell(value) {
			value = b.Unknown()
		}
		switch {
		case meta.IsType():
			b.Set(meta, cmp.Or(before[meta.Number], meta.Sort().Unknown))
		case meta.Form.Sort.Kind == notation.Numbers:
			b.Set(meta, b.Grammar.NewNumeral(0))
		case value.IsType():
			checker.Cells[meta.Number] = value
			b.Set(meta, &tree{Form: b.Grammar.Cell, Number: meta.Number})
		}
	}
	filled := b.fill(term)
	if filled == nil {
		return nil
	}
	if found := checker.Answer(q, filled); checker.Failures == nil {
		return found.Type
	}
	return nil
}

// valueOf returns a term if it is a value, and otherwise what it runs to, or nil.
func (b *builder) valueOf(term *tree) *tree {
	if b.IsValue(term) {
		return term
	}
	if value, _ := b.follow(typing.Question{Judgement: rules.RunsTo}, term); value != nil && !hasCell(value) {
		return value
	}
	return nil
}

// withType casts a term whose type is only consistent with a pattern, so that it matches.
func (b *builder) withType(q typing.Question, term, pattern *tree) *tree {
	before := b.save()
	defer b.restore(before)
	typ, err := b.follow(q, term)
	if err != nil || b.match(pattern, typ, false) {
		return term
	}
	b.restore(before)
	b.match(pattern, typ, true)
	return b.Cast(term, b.outline(pattern))
}
