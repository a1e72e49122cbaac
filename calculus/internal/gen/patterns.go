package gen

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// Chance seldom makes a term like hd [T] (cons [T] v1 v2), in which several things must come together.
// So a pattern, of a step, a rule or a value, is also filled in directly.

// A pattern is a part of one that is being filled in. The zero pattern asks nothing.
type pattern struct {
	*tree

	// filled has what its metavariables stand for so far. It is nil if each occurrence stands alone, as in "pair v v".
	filled *plan
}

func (w *drawing) newPattern(t *tree, metas []*tree) pattern {
	return pattern{t, newPlan(w.Draw, &recipe{Rule: &rules.Rule{Metas: metas}}, scope{})}
}

// part returns what is asked of a slot of the declared form. An entry with dots speaks for every entry.
func (p pattern) part(declared, entry int) pattern {
	if p.tree == nil || !p.Is(notation.Declared) || p.Form.InEntry(declared) && p.Form.Entries == 0 {
		return pattern{}
	}
	return pattern{p.Parts[p.Form.Slot(declared, min(entry, max(p.Form.Entries-1, 0)))], p.filled}
}

// leaf returns the one tree that will do, if there is one: a numeral, a label, or what a metavariable stands for.
func (p pattern) leaf() *tree {
	switch {
	case p.tree == nil:
	case p.Is(notation.Numeral), p.Is(notation.Label):
		return p.tree
	case p.Is(notation.Meta) && p.filled != nil:
		return p.filled.Value(p.tree)
	}
	return nil
}

// narrowed adds to a goal what the pattern of an annotation asks. It returns nil if the two conflict.
func (p pattern) narrowed(goal Type) Type {
	if p.filled == nil {
		return goal
	}
	return both(goal, p.filled.expect(p.tree))
}

// take records what has been put in the pattern's place.
func (p pattern) take(t *tree) {
	switch {
	case p.filled == nil || t == nil:
	case p.Is(notation.Meta):
		p.filled.Set(p.tree, t)
	case p.IsType():
		p.filled.aim(p.tree, t)
	}
}

// giveLabels settles in a plan the labels that the pattern has, and the length of its row.
func (p pattern) giveLabels(to *plan) {
	if p.tree == nil || !p.Is(notation.Declared) {
		return
	}
	if row := p.Form.Row; row != nil && p.Form.Spread == notation.Exact && !to.HasRow() {
		labels := to.shuffled(to.labels)
		for entry := range p.Form.Entries {
			labels = slices.Insert(labels, entry, cmp.Or(p.part(row.Label, entry).leaf(), to.Grammar.NthLabel(entry)))
		}
		to.setRow(labels[:p.Form.Entries])
	}
	for declared, sort := range p.Form.Head().Slots {
		if written := to.rule.Inputs()[declared]; sort.Kind == notation.Labels && !p.Form.InEntry(declared) && written.Is(notation.Meta) && to.Value(written) == nil {
			to.Set(written, p.part(declared, 0).leaf())
		}
	}
}

// formsDeep counts the forms of terms along the longest path into a pattern.
func formsDeep(t *tree) (depth int) {
	if t == nil || !t.Is(notation.Declared) || t.IsType() {
		return 0
	}
	for _, part := range t.Parts {
		depth = max(depth, formsDeep(part))
	}
	return depth + 1
}

// Around draws a term with an instance of the left side of a step, which a run is likely to come to. For a rule, the
// step has the rule's term. It returns nil if it finds none.
func (d Draw) Around(family Family, step *rules.Step) *tree {
	d.IsObserved = true
	w := d.newDrawing(family)
	w.chooseTheme(family, criticalNumerals(step))
	r := request{w.anything, scope{}, 3 + d.Below(12)}
	w.effort, w.spare = 2*r.size, 2*spareForms
	made := w.instance(w.newPattern(step.Left, step.Metas), r)
	if made.found() && d.oneIn(2) {
		made = w.pumped(made)
	}
	if made.found() && d.oneIn(2) { // a wrong result may show only once it is used
		used, _ := w.eliminate(made, r.sized(5))
		made = used
	}
	return w.inFamily(family, w.answering(made, scope{asked: w.Question}))
}

// instance makes a term that fits a pattern, once the terms in the places of its values have been evaluated.
func (w *drawing) instance(p pattern, r request) typed {
	switch {
	case p.leaf() != nil:
		return w.answer(p.leaf(), r.scope)
	case p.Form.Sort.Kind == notation.Numbers:
		return w.answer(w.numeral(), r.scope)
	case p.Form.Sort.Kind == notation.Exceptions:
		return w.instance(pattern{tree: pick(w.Draw, w.Exceptions)}, r)
	case formsDeep(p.tree) == 0:
		return w.term(r)
	}
	recipes := slices.DeleteFunc(slices.Clone(w.recipes), func(r *recipe) bool { return r.form.Form != p.Form.Head() })
	if len(recipes) == 0 {
		return typed{}
	}
	// An inner form comes first, since it may leave no choice: a constant has but one type.
	recipe, sk := pick(w.Draw, recipes), sketch{pattern: p}
	isInner := func(o opening) bool { return !recipe.form.InEntry(o.slot) && formsDeep(p.part(o.slot, 0).tree) > 0 }
	if at := slices.IndexFunc(recipe.openings, isInner); at >= 0 {
		sk.slot = recipe.openings[at].slot
		inner, goal := p.part(sk.slot, 0), w.anything
		plan := newPlan(w.Draw, recipe, r.scope)
		if plan.aim(recipe.Result(), r.goal) && plan.equate() && !recipe.openings[at].wants.Form.IsBinder() && !w.oneIn(4) {
			goal = plan.goalFor(sk.slot)
		}
		within := r.scope
		within.asked = typing.Question{} // which is not known yet
		sk.given = w.instance(inner, request{goal, within, max(r.size*2/3, 1)})
		if !sk.given.found() {
			return typed{}
		}
	}
	return w.form(recipe, r, sk)
}

// nestedValue tries one such pattern after another on a goal.
func (w *drawing) nestedValue(r request) typed {
	for _, value := range w.shuffled(w.nestedValues) {
		w.spare--
		if w.spare < 0 {
			break
		}
		if made := w.instance(pattern{tree: value}, r); made.found() {
			return made
		}
	}
	return typed{}
}

// instanceOrRival at times puts another value in the place of an inner form, which finds the step that was left out.
func (w *drawing) instanceOrRival(p pattern, r request) (made typed) {
	if formsDeep(p.tree) > 0 && w.oneIn(2) {
		made = w.nestedValue(r)
	}
	if !made.found() {
		made = w.instance(p, r)
	}
	p.take(made.term)
	return made
}
