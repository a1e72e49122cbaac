package gen

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// A drawing builds one term from the rules, read backwards. Given a goal, it picks a rule
// whose conclusion could meet it, and finds goals for the subterms in the premises. In a goal,
// "?" is a part that may be anything. The real rules then type each form as it is built, so
// what comes out is well typed even where the goals were wrong.
type drawing struct {
	Draw
	solver *typing.Solver
	system typing.System

	// Each node of an annotation is "?" with a chance of one in loose, and each goal is dropped
	// with one in careless. 0 means never.
	loose, careless int

	favoured []*rules.Rule // the rules that make up most of this term

	// effort is the number of large forms that may still be tried, and spare that of the small
	// ones for the goal at hand.
	effort, spare int
}

// Term draws a term of a family, of about the given size. It returns nil if it finds none.
func (d Draw) Term(family Family, size int) *tree {
	return d.TermOf(family, d.Grammar.Types[0].Unknown, size)
}

// TermOf is like Term, for a term whose type is consistent with the goal. So that of a static
// term is a member of the goal.
func (d Draw) TermOf(family Family, goal Type, size int) *tree {
	w := &drawing{Draw: d, solver: typing.NewSolver(d.Definition), system: typing.Gradual}
	switch family {
	case Static:
		w.system = typing.Static
	case Gradual:
		w.loose = pick(d, []int{0, 12, 6, 3})
	case Annotated:
		w.careless = pick(d, []int{0, 4}) // a rule written by hand may then let too much through
	}
	// Leaving rules out makes the others meet more often.
	leftOut := pick(d, []int{2, 4})
	for _, rule := range d.rules {
		if d.subterms(d.FormOf(rule)) > 0 && !d.oneIn(leftOut) {
			w.favoured = append(w.favoured, rule)
		}
	}
	for tries := 0; tries < 10; tries, size = tries+1, size*3/4 {
		w.effort = 3 * size
		if term, _ := w.term(goal, nil, size); term != nil {
			if family == Annotated && d.oneIn(2) {
				return w.mutate(term)
			}
			return term
		}
	}
	return nil
}

// largestType bounds goals and types, which a rule such as fix's doubles each time it is used.
const largestType = 40

func (w *drawing) term(goal Type, s scope, size int) (*tree, Type) {
	if goal.Size() > largestType {
		return nil, nil
	}
	if size > 1 && w.hopeful(goal, s) {
		for tries := 0; tries < 3 && len(w.favoured) > 0 && w.effort > 0; tries++ {
			w.effort--
			if term, typ := w.form(w.ruleFor(goal), goal, s, size); term != nil {
				return term, typ
			}
		}
	}
	if size >= 1 {
		w.spare = 20
	}
	return w.finish(goal, s, min(size, 1))
}

// hopeful reports whether a goal is worth a large term. One that no small term meets, such as
// a bottom type, would use up all the effort.
func (w *drawing) hopeful(goal Type, s scope) bool {
	if goal.Is(notation.Unknown) || slices.ContainsFunc(w.rules, func(rule *rules.Rule) bool {
		return w.costs[rule] == 0 && mayConclude(rule.Conclusion.Right, goal)
	}) {
		return true
	}
	w.spare = 20
	term, _ := w.finish(goal, s, 1)
	return term != nil
}

func (w *drawing) ruleFor(goal Type) *rules.Rule {
	// A rule that builds the very constructor that is wanted makes a redex, or a value to take
	// apart. There are few such rules, so they get half of the chances.
	fitting, building := make([]*rules.Rule, 0, 32), make([]*rules.Rule, 0, 8)
	for _, rule := range w.favoured {
		if conclusion := rule.Conclusion.Right; mayConclude(conclusion, goal) {
			if fitting = append(fitting, rule); conclusion.Form == goal.Form {
				building = append(building, rule)
			}
		}
	}
	switch {
	case len(building) > 0 && w.oneIn(2):
		return pick(w.Draw, building)
	case len(fitting) > 0:
		return pick(w.Draw, fitting)
	}
	return w.favoured[0]
}

func mayConclude(conclusion *tree, goal Type) bool {
	return !conclusion.Is(notation.Declared) || goal.Is(notation.Unknown) ||
		conclusion.Form == goal.Form && slices.EqualFunc(conclusion.Parts, goal.Parts, mayConclude)
}

// finish ends a term as soon as it can: with a variable, or else with the cheapest rule.
// The size is 1 for the goal itself, and less for the goals that come of it.
func (w *drawing) finish(goal Type, s scope, size int) (*tree, Type) {
	const rulesToTry = 3
	fitting := make(scope, 0, 8)
	for _, v := range s {
		if w.solver.Gradual.Consistent(v.typ, goal) {
			fitting = append(fitting, v)
		}
	}
	if len(fitting) > 0 && w.Grammar.Has(w.Grammar.Variable) && (size < 1 || !w.oneIn(4)) {
		v := fitting[max(w.Below(len(fitting)), w.Below(len(fitting)))] // inner ones more often
		return w.Grammar.NewVariable(v.name), v.typ
	}
	candidates := make([]*rules.Rule, 0, 32)
	for _, rule := range w.rules {
		if mayConclude(rule.Conclusion.Right, goal) && (size == 1 || w.finishes(rule)) {
			candidates = append(candidates, rule)
		}
	}
	for tries := 0; tries < rulesToTry && len(candidates) > 0 && w.spare > 0; tries++ {
		w.spare--
		cheapest := 1
		for cheapest < len(candidates) && w.costs[candidates[cheapest]] == w.costs[candidates[0]] {
			cheapest++
		}
		i := w.Below(cheapest)
		if term, typ := w.form(candidates[i], goal, s, size); term != nil {
			return term, typ
		}
		candidates = slices.Delete(candidates, i, i+1)
	}
	return nil, nil
}

// form builds a term by one rule.
func (w *drawing) form(rule *rules.Rule, goal Type, s scope, size int) (*tree, Type) {
	form, plan := w.Of(w.FormOf(rule)), newPlan(w, rule)
	if !plan.aim(rule.Conclusion.Right, goal) {
		return nil, nil
	}
	parts := w.annotate(form, plan, s)
	missing, room := w.subterms(form.Form), size-1
	typ, _ := w.solver.Decide(w.system, form.Form, parts, func(slot int, bound []Type) (typ Type) {
		share := room
		if missing--; missing > 0 && room > 1 {
			share = 1 + w.Below(2*room/(missing+1))
		}
		var missed Type
		for tries := 0; tries < 4 && typ == nil; tries++ {
			subgoal := plan.goalFor(slot)
			if w.careless > 0 && w.oneIn(w.careless) {
				subgoal = w.Grammar.Types[0].Unknown
			}
			if missed == nil || !w.solver.Static.Equal(subgoal, missed) {
				parts[slot], typ = w.term(subgoal, s.with(form, parts, slot, bound), share)
			}
			missed = subgoal
		}
		if room = min(room, max(room-share, 1)); typ != nil {
			plan.learn(slot, typ)
		}
		return typ
	})
	switch {
	case typ == nil || typ.Size() > largestType || !w.solver.Gradual.Consistent(typ, goal):
		return nil, nil
	case form.Role == notation.Numeral:
		return w.numeral(), typ
	}
	return notation.New(form.Form, parts...), typ
}

func (w *drawing) numeral() *tree { return w.Grammar.NewNumeral(pick(w.Draw, w.numerals)) }

// annotate fills the slots of a form that hold no term.
func (w *drawing) annotate(form *rules.Form, plan *plan, s scope) []*tree {
	parts, depth := make([]*tree, len(form.Slots)), len(s)
	for slot, sort := range form.Slots {
		switch sort.Kind {
		case notation.Names:
			if parts[slot] = w.name(depth); depth > 0 && w.oneIn(8) {
				parts[slot] = w.name(w.Below(depth)) // one that hides another
			}
			depth++
		case notation.Numbers:
			parts[slot] = w.numeral()
		case notation.Types:
			meta := plan.rule.Conclusion.Left.Parts[slot]
			wanted := plan.expect(meta)
			if wanted.Is(notation.Unknown) && sort.Index == 0 && len(s) > 0 && w.oneIn(3) {
				wanted = pick(w.Draw, s).typ
			}
			if parts[slot] = w.Member(wanted, 1+w.Below(5)); w.loose > 0 {
				parts[slot] = w.Loosen(parts[slot], w.loose)
			}
			plan.goals[meta.Number] = parts[slot]
		}
	}
	return parts
}

// mutate changes one subterm or annotation, with no regard for types.
func (w *drawing) mutate(t *tree) *tree {
	at := w.Below(Size(t))
	for slot, part := range t.Parts {
		if t.Form.Slots[slot].Kind > notation.Terms {
			continue
		}
		if at -= Size(part); at < 0 {
			return t.WithPart(slot, w.mutate(part))
		}
	}
	if t.IsType() {
		return w.Type(t.Form.Sort, 3)
	}
	w.effort = 10
	other, _ := w.term(w.Grammar.Types[0].Unknown, nil, 1+w.Below(3))
	return cmp.Or(other, t)
}
