package gen

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// Chance seldom makes a term like hd [T] (cons [T] v1 v2), in which several forms must come together.
// So such a pattern, of a step or of a value, is also filled in directly.

// studyPatterns lists the left sides of steps that go three forms deep, and the values that go two.
func (g *Generator) studyPatterns() {
	for _, step := range g.Steps {
		if formsDeep(step.Left) >= 3 {
			g.redexes = append(g.redexes, step.Left)
		}
	}
	for _, value := range g.Values {
		if formsDeep(value) >= 2 {
			g.nestedValues = append(g.nestedValues, value)
		}
	}
}

// formsDeep counts the forms of terms along the longest path into a pattern. It does not look into a row.
func formsDeep(pattern *tree) (depth int) {
	if !pattern.Is(notation.Declared) || pattern.IsType() {
		return 0
	}
	if pattern.Form.Row == nil {
		for _, part := range pattern.Parts {
			depth = max(depth, formsDeep(part))
		}
	}
	return depth + 1
}

// instance makes a term that has the forms of a pattern, and any terms for its metavariables.
func (w *drawing) instance(pattern *tree, r request) typed {
	recipes := slices.DeleteFunc(slices.Clone(w.recipes), func(r *recipe) bool { return r.form.Form != pattern.Form.Head() })
	if len(recipes) == 0 {
		return typed{}
	}
	recipe := pick(w.Draw, recipes)
	if formsDeep(pattern) == 1 {
		return w.form(recipe, r, sketch{})
	}
	// An inner form comes first, since it may leave no choice: a constant has but one type.
	sk := sketch{pattern: pattern}
	if at := slices.IndexFunc(recipe.openings, func(o opening) bool { return formsDeep(pattern.Parts[o.slot]) > 0 }); at >= 0 {
		sk.slot = recipe.openings[at].slot
		inner, goal := pattern.Parts[sk.slot], w.anything
		p := newPlan(w.Draw, recipe, r.scope)
		isAimed := formsDeep(inner) > 1 && p.aim(recipe.Result(), r.goal) && p.equate()
		if isAimed && !recipe.openings[at].wants.Form.IsBinder() {
			goal = p.goalFor(sk.slot)
		}
		sk.given = w.instance(inner, request{goal, r.scope, r.size / 2})
		if !sk.given.found() {
			return typed{}
		}
	}
	return w.form(recipe, r, sk)
}

// nestedValue tries one such pattern after another on a goal.
func (w *drawing) nestedValue(r request) typed {
	for _, pattern := range w.shuffled(w.nestedValues) {
		w.spare--
		if w.spare < 0 {
			break
		}
		if made := w.instance(pattern, r); made.found() {
			return made
		}
	}
	return typed{}
}

// instanceOrRival at times puts another value in the place of an inner pattern, which finds the step that was left out.
func (w *drawing) instanceOrRival(pattern *tree, r request) typed {
	if w.oneIn(2) {
		if rival := w.nestedValue(r); rival.found() {
			return rival
		}
	}
	return w.instance(pattern, r)
}
