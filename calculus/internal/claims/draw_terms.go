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
	family, size := gen.Gradual, 1+b.draw.Below(b.size)
	switch typed := b.mustBeTyped(meta); {
	case !typed && b.oneIn(2):
		family = gen.Annotated
	case b.mustBePrecise(meta):
		family = gen.Static
	}
	pattern := b.typePatternOf(meta)
	goal := b.goalFor(meta, pattern)
	var term *tree
	if family == gen.Gradual && meta.Form.Sort.Kind == notation.Terms && !goal.Is(notation.Unknown) && b.oneIn(3) {
		term = b.impostor(goal, size)
	} else {
		term = b.draw.TermOf(family, goal, size)
	}
	if term != nil && family == gen.Annotated && !b.mustBePrecise(meta) {
		term = b.loosen(term)
	}
	if term != nil && meta.Form.Sort.Kind == notation.Values {
		return b.valueOf(term)
	}
	if term != nil && pattern != nil {
		return b.withType(term, pattern)
	}
	return term
}

// impostor draws a term of some other type, and casts it to one that is consistent with the goal.
// Such a term can do what no honest one of its type does.
func (b *builder) impostor(goal *tree, size int) *tree {
	looser, sort := goal, goal.Form.Sort
	if steps := gen.Looser(goal); len(steps) > 0 {
		looser = pick(b, steps...)
	}
	disguised := replace(looser, sort.Unknown, b.guess(sort, b.typesAtHand(sort)))
	if term := b.draw.TermOf(gen.Gradual, disguised, size); term != nil {
		return b.cast(term, looser)
	}
	return nil
}

// typePatternOf returns the P of a premise "e : P", or nil.
func (p *plan) typePatternOf(meta *tree) *tree {
	for _, j := range p.claim.Premises {
		if j.Relation == rules.HasType && !j.Negated && j.Left.Is(notation.Meta) && j.Left.Number == meta.Number {
			return j.Right
		}
	}
	return nil
}

// goalFor finds the type to aim at. Where the term is to stand inside another, as e2 does in
// "e1 e2 ~>* v", it guesses at types until one fits there.
func (b *builder) goalFor(meta, pattern *tree) *tree {
	sort := b.Grammar.Types[0]
	outline := sort.Unknown
	if pattern != nil {
		outline = b.outline(pattern)
	}
	if outline.IsPrecise() || !b.isConstrained(meta) {
		return outline
	}
	atHand := b.typesAtHand(sort)
	for range guesses {
		guess := b.guess(sort, atHand)
		if b.oneIn(2) {
			guess = b.member(outline)
		}
		if goal := b.solver.Gradual.Both(outline, guess); goal != nil && b.isPlausible(meta, goal) {
			return goal
		}
	}
	return outline
}

// isConstrained reports whether a premise other than "e : P" says something of a term's type.
func (p *plan) isConstrained(meta *tree) bool {
	return slices.ContainsFunc(p.claim.Premises, func(j *rules.Judgement) bool {
		saysMore := !j.Left.Is(notation.Meta) || j.Relation == rules.RunsTo && (!j.Right.Is(notation.Meta) || j.Right.Form.Sort.Kind == notation.Numbers)
		return isAboutTypedTerm(j) && saysMore && mentions(j.Left, meta)
	})
}

func isAboutTypedTerm(j *rules.Judgement) bool {
	return !j.Negated && (j.Relation == rules.HasType || j.Relation == rules.RunsTo || j.Relation == rules.Fails)
}

// isPlausible reports whether the premises that mention a metavariable may still be well typed if it
// stands for a type, or for some term of that type.
func (b *builder) isPlausible(meta, typ *tree) bool {
	b.attempt.Set(meta, typ)
	defer b.attempt.Set(meta, nil)
	for _, j := range b.claim.Premises {
		if !isAboutTypedTerm(j) || !mentions(j.Left, meta) {
			continue
		}
		whole := b.sketchType(j.Left)
		if whole == nil || j.Relation == rules.HasType && !b.solver.Gradual.Consistent(whole, b.outline(j.Right)) {
			return false
		}
		if j.Relation == rules.RunsTo && !hasDots(j.Right) {
			if result := b.sketchType(j.Right); result != nil && !b.solver.Gradual.Subtype(result, whole) {
				return false
			}
		}
	}
	return true
}

// sketchType returns the type of a term that has holes, or nil. A hole is a metavariable that has a
// type for its value, or else counts as "?". To the checker it is a cell, whose type it is told.
func (b *builder) sketchType(term *tree) *tree {
	before := b.save()
	defer b.restore(before)
	checker := typing.Checker{Solver: b.solver, System: typing.Derived, Cells: map[int64]*tree{}}
	for _, meta := range term.Metas() {
		value := before[meta.Number]
		if value == nil || hasCell(value) {
			value = b.Grammar.Types[0].Unknown
		}
		switch {
		case meta.IsType():
			b.attempt.Set(meta, cmp.Or(before[meta.Number], meta.Sort().Unknown))
		case meta.Form.Sort.Kind == notation.Numbers:
			b.attempt.Set(meta, b.Grammar.NewNumeral(0))
		case value.IsType():
			checker.Cells[meta.Number] = value
			b.attempt.Set(meta, &tree{Form: b.Grammar.Cell, Number: meta.Number})
		}
	}
	filled := b.fill(term)
	if filled == nil {
		return nil
	}
	typ, _ := checker.TypeOf(filled)
	return typ
}

// valueOf returns a term if it is a value, and otherwise what it runs to, or nil.
func (b *builder) valueOf(term *tree) *tree {
	if b.isValue(term) {
		return term
	}
	if value, _ := b.follow(rules.RunsTo, term); value != nil && !hasCell(value) {
		return value
	}
	return nil
}

// withType casts a term whose type is only consistent with a pattern, so that it matches.
func (b *builder) withType(term, pattern *tree) *tree {
	before := b.save()
	defer b.restore(before)
	typ, err := b.follow(rules.HasType, term)
	if err != nil || b.match(pattern, typ, false) {
		return term
	}
	b.restore(before)
	b.match(pattern, typ, true)
	return b.cast(term, b.outline(pattern))
}

// cast gives a term exactly the wanted type, if the calculus has a way to.
func (b *builder) cast(term, wanted *tree) *tree {
	for _, cast := range b.casts(term, wanted) {
		if found, err := b.follow(rules.HasType, cast); err == nil && b.solver.Static.Equal(found, wanted) {
			return cast
		}
	}
	return term
}

// casts lists terms that may give one the wanted type: those like e :: T, and like (\x:T. x) e.
func (p *plan) casts(term, wanted *tree) (casts []*tree) {
	g := p.Grammar
	x := g.NewVariable(g.FreshName(nil))
	var identities []*tree
	for _, f := range g.Term.Forms {
		if parts := arrange(f, map[*notation.Sort]*tree{g.Term: term, g.Types[0]: wanted}); parts != nil {
			casts = append(casts, notation.New(f, parts...))
		}
		if parts := arrange(f, map[*notation.Sort]*tree{g.Name: x, g.Term: x, g.Types[0]: wanted}); parts != nil {
			identities = append(identities, notation.New(f, parts...))
		}
	}
	for _, f := range g.Term.Forms {
		for _, identity := range identities {
			if f.Row == nil && slices.Equal(f.Slots, []*notation.Sort{g.Term, g.Term}) {
				casts = append(casts, notation.New(f, identity, term))
			}
		}
	}
	return casts
}

// arrange returns the parts of a form that has one slot for each of the sorts, or else nil.
func arrange(f *notation.Form, bySort map[*notation.Sort]*tree) (parts []*tree) {
	if len(f.Slots) != len(bySort) {
		return nil
	}
	for _, sort := range f.Slots {
		if bySort[sort] == nil || slices.Index(f.Slots, sort) != len(parts) {
			return nil
		}
		parts = append(parts, bySort[sort])
	}
	return parts
}
