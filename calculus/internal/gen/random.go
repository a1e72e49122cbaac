package gen

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// A drawing builds one term. Mostly it reads the rules backwards: given a goal, it picks a rule
// whose conclusion could meet it, and finds goals for the subterms in the premises (form.go).
// That seldom does anything with a value but to return it, so at times it goes forwards, from
// a value to what can be done with it (forward.go).
type drawing struct {
	Draw
	solver *typing.Solver
	system typing.System

	// Each node of an annotation is "?" with a chance of one in loose, and each goal is dropped
	// with one in careless. 0 means never.
	loose, careless int

	// insistence is how many more times a body may be drawn again because it ignores its variable.
	insistence int

	favoured []*recipe // the rules that make up most of this term
	numerals []int64   // and its numerals

	// effort is the number of large forms that may still be tried, and spare that of the small
	// ones for the goal at hand.
	effort, spare int

	lacking Type // the last goal that could not be met
}

// A request asks for a term of about some size, whose type is consistent with the goal.
type request struct {
	goal  Type
	scope scope
	size  int
}

func (r request) sized(size int) request { return request{r.goal, r.scope, size} }

func (r request) towards(goal Type) request { return request{goal, r.scope, r.size} }

func (d Draw) newDrawing(family Family) *drawing {
	w := &drawing{Draw: d, solver: typing.NewSolver(d.Definition), system: family.System(), numerals: d.numerals}
	if w.Question.Judgement == nil {
		w.Question = w.solver.Start()
	}
	return w
}

// Term draws a term of a family, of about the given size. It returns nil if it finds none.
func (d Draw) Term(family Family, size int) *tree { return d.TermOf(family, d.anything, size) }

// TermOf is like Term, for a term whose type is consistent with the goal. So that of a static
// term is a member of the goal.
func (d Draw) TermOf(family Family, goal Type, size int) *tree {
	w := d.newDrawing(family)
	w.chooseTheme(family, d.critical)
	made := w.whole(request{goal: goal, size: size})
	if made.found() && (d.oneIn(8) || d.counts != nil && d.oneIn(3)) {
		made = w.pumped(made)
	}
	return w.inFamily(family, made)
}

// inFamily gives a finished term the last touch that its family needs.
func (w *drawing) inFamily(family Family, made typed) *tree {
	switch {
	case !made.found():
		return nil
	case family == Gradual && w.loose == 0 && !w.oneIn(3): // such a term goes through "?" and fails no cast
		return w.Loosen(made.term, pick(w.Draw, []int{16, 6, 3}))
	case family == Annotated && w.oneIn(2):
		return w.mutate(made.term)
	}
	return made.term
}

// chooseTheme leaves out some rules and numerals, which makes the others meet more often.
func (w *drawing) chooseTheme(family Family, critical [][]int64) {
	leftOut := pick(w.Draw, []int{2, 4})
	for _, r := range w.recipes {
		if r.cost > 0 && !w.oneIn(leftOut) && (!r.derails() || w.oneIn(2)) {
			w.favoured = append(w.favoured, r)
		}
	}
	if len(critical) > 0 && !w.oneIn(3) {
		chosen := pick(w.Draw, critical)
		if !w.oneIn(3) { // two guards may each ask something of another number
			chosen = slices.Concat(chosen, pick(w.Draw, critical))
		}
		w.numerals = append(slices.Repeat(chosen, 12), w.numerals...)
	}
	if w.IsObserved && !w.oneIn(3) {
		w.insistence = 12
	}
	switch {
	case family == Gradual && !w.oneIn(3):
		w.loose = pick(w.Draw, []int{12, 6, 3})
	case family == Annotated:
		w.careless = pick(w.Draw, []int{0, 4}) // a rule written by hand may then let too much through
	}
}

func (w *drawing) whole(r request) (made typed) {
	r.scope.asked = w.Question
	if w.Question.Gives(w.Grammar.Types[0]) {
		r.goal = w.WithType(r.goal, w.TypeIn(w.Question.Blank()))
	}
	for tries := 0; tries < 10 && !made.found(); tries++ {
		w.effort = 2 * r.size
		if bottom := w.Order.Extreme(lifted.Contravariant, r.goal.Form.Sort); bottom != nil && r.size > 5 && w.oneIn(5) {
			made = w.narrow(bottom, r)
		} else {
			made = w.term(r)
		}
		made, r.size = w.answering(made, r.scope), max(r.size*3/4, 1)
	}
	return made
}

// largestType bounds goals and types, which a rule such as fix's doubles each time it is used.
const largestType = 48

// spareForms is how many small forms may be tried to end one term.
const spareForms = 20

func (w *drawing) term(r request) typed {
	if r.goal.Size() > largestType {
		return typed{}
	}
	if made := w.unusual(r); made.found() {
		return made
	}
	if r.size > 1 && w.hopeful(r) {
		for tries := 0; tries < 3 && w.effort > 0; tries++ {
			w.effort--
			if made := w.large(r); made.found() {
				return made
			}
		}
	}
	if r.size >= 1 {
		w.spare = spareForms
	}
	return w.finish(r.sized(min(r.size, 1)))
}

// unusual now and then makes a term to which no rule leads.
func (w *drawing) unusual(r request) typed {
	switch {
	case w.loose > 0 && r.size >= 1 && w.TypeIn(r.goal).Is(notation.TypeVariable) && w.oneIn(3):
		return w.smuggled(r)
	case len(w.terms) > 0 && w.oneIn(10):
		return w.quoted(r)
	}
	return typed{}
}

// large makes one try at a term that is not the smallest.
func (w *drawing) large(r request) typed {
	switch way := w.Below(16); {
	case way > 8 && way < 11 && len(w.Steps) > 0:
		step := pick(w.Draw, w.Steps)
		if slices.ContainsFunc(w.favoured, func(r *recipe) bool { return r.form.Form == step.Left.Form.Head() }) {
			w.spare = 2 * spareForms
			return w.instance(w.newPattern(step.Left, step.Metas), r)
		}
	case way < 5 && len(r.scope.variables) > 0:
		return w.use(pickLate(w.Draw, r.scope.variables), r)
	case way >= 13 && r.size > 5 && len(w.receivers) > 0:
		return w.bind(r)
	case way >= 11 && r.size > 3 && (w.system == typing.Gradual || way == 11):
		return w.relay(r)
	}
	if recipe := w.recipeFor(r.goal); recipe != nil {
		return w.form(recipe, r, sketch{})
	}
	return typed{}
}

// hopeful reports whether a goal is worth a large term. One that no rule builds and no
// variable holds, such as a bottom type, would use up all the effort.
func (w *drawing) hopeful(r request) bool {
	builds := func(recipe *recipe) bool {
		return recipe.gives.Is(notation.Declared) && consistent(recipe.gives, r.goal)
	}
	has := func(v variable) bool { return v.typ.Is(notation.Unknown) || holds(v.typ, r.goal) }
	return r.goal.Is(notation.Unknown) || slices.ContainsFunc(w.recipes, builds) || slices.ContainsFunc(r.scope.variables, has)
}

func (w *drawing) recipeFor(goal Type) *recipe {
	// A rule that builds the very constructor that is wanted makes a redex, or a value to take
	// apart. There are few such rules, so they get half of the chances.
	fitting, building := make([]*recipe, 0, 32), make([]*recipe, 0, 8)
	for _, r := range w.favoured {
		if consistent(r.gives, goal) {
			fitting = append(fitting, r)
		}
	}
	for _, r := range w.builders {
		if !goal.Is(notation.Unknown) && consistent(r.gives, goal) {
			building = append(building, r)
		}
	}
	switch {
	case len(building) > 0 && w.oneIn(2):
		return pick(w.Draw, building)
	case len(fitting) > 0:
		return pick(w.Draw, fitting)
	}
	return nil
}

// finish ends a term as soon as it can: with a variable, or the cheapest rule, or a part of a variable.
// The size is 1 for the goal itself, and less for the goals that come of it.
func (w *drawing) finish(r request) typed {
	var fitting, holding []variable
	for _, v := range r.scope.variables {
		if !w.Grammar.Has(w.Grammar.Variable) {
			break
		}
		if consistent(v.typ, r.goal) {
			fitting = append(fitting, v)
		} else if holds(v.typ, r.goal) {
			holding = append(holding, v)
		}
	}
	if len(fitting) > 0 && (r.size < 1 || !w.oneIn(4)) {
		return w.mention(pickLate(w.Draw, fitting))
	}
	if len(holding) > 0 && (r.goal.Is(notation.TypeVariable) || w.oneIn(4)) {
		_, part := w.eliminate(w.mention(pickLate(w.Draw, holding)), r)
		if part.found() {
			return part
		}
	}
	if made := w.cheapest(r); made.found() {
		return made
	}
	if len(fitting) > 0 {
		return w.mention(pickLate(w.Draw, fitting))
	}
	return w.nestedValue(r)
}

func (w *drawing) cheapest(r request) typed {
	const rulesToTry = 3
	candidates := make([]*recipe, 0, 32)
	for _, recipe := range w.recipes {
		if consistent(recipe.gives, r.goal) && w.mayFinishWith(recipe, r) {
			candidates = append(candidates, recipe)
		}
	}
	for tries := 0; tries < rulesToTry && len(candidates) > 0 && w.spare > 0; tries++ {
		w.spare--
		asCheap := 1
		for asCheap < len(candidates) && candidates[asCheap].cost == candidates[0].cost {
			asCheap++
		}
		i := w.Below(asCheap)
		if made := w.form(candidates[i], r, sketch{}); made.found() {
			return made
		}
		candidates = slices.Delete(candidates, i, i+1)
	}
	return typed{}
}

// mayFinishWith keeps a term from going round and round. A fixed point binds a variable of the
// wanted type, and is the only way to end a stream, but it ends anything else with a loop. An
// exception is much the same.
func (w *drawing) mayFinishWith(recipe *recipe, r request) bool {
	if recipe.derails() {
		return slices.Contains(w.favoured, recipe)
	}
	return recipe.cost <= roundabout || r.size == 1 && !r.goal.Is(notation.TypeVariable)
}

func (w *drawing) numeral() *tree { return w.numeralFor(pick(w.Draw, w.numerals)) }

// mutate changes one subterm, annotation or row, with no regard for types.
func (w *drawing) mutate(t *tree) *tree {
	at := w.Below(Size(t))
	for slot, part := range t.Parts {
		if !isNode(t.Form.Slots[slot]) {
			continue
		}
		at -= Size(part)
		if at < 0 {
			return t.WithPart(slot, w.mutate(part))
		}
	}
	switch {
	case t.Form.Entries > 0 && w.oneIn(2):
		return t.WithoutEntry(w.Below(t.Form.Entries))
	case t.IsType():
		return w.Type(t.Form.Sort, 3)
	}
	w.effort = 10
	if other := w.term(request{goal: w.anything, size: 1 + w.Below(3)}); other.found() {
		return other.term
	}
	return t
}
