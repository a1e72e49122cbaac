package gen

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A recipe is a static rule, with its calls written out, and what it is good for.
type recipe struct {
	*rules.Rule
	form  *rules.Form
	gives Type // all that the rule alone says of the term's type
	cost  int  // how far it is from ending a term

	openings []opening

	// equations has the premises P = A, from first to last and back, so that each hears of the others.
	equations []*rules.Premise
}

// An opening is a slot for a subterm that is under none of its form's binders. So a term that
// was made beforehand can be put there.
type opening struct {
	*recipe
	slot  int  // of the declared form
	wants Type // all that the rule alone says of the subterm's type
}

// A cookbook sorts the rules of a calculus by what they can do with a value.
type cookbook struct {
	recipes  []*recipe // the cheapest first
	switches []*recipe // those for any term, which make no term of their own

	builders     []*recipe // put subterms under one constructor, as (e, e) does
	abstractions []*recipe // are builders around a body with a new variable, as \x:T. e does
	eliminators  []opening // want one constructor, as fst _ does
	carriers     []opening // take any type, as _ :: T and ref _ do
	receivers    []opening // are carriers that hand the value to a variable, as (\x:T. e) _ does

	nestedValues []*tree // the patterns of values that go two forms deep
}

func (g *Generator) studyRules() {
	unvarying := Draw{Generator: g, Below: func(int) int { return 0 }}
	for _, derived := range g.InOrder(func(set *rules.RuleSet) []*rules.Rule { return set.Casting }) {
		switch term := derived.Conclusion.Term(); {
		case term == nil:
		case term.Form == g.AnyTerm:
			g.switches = append(g.switches, unvarying.study(derived.Casts.Static))
		default:
			g.recipes = append(g.recipes, unvarying.study(derived.Casts.Static))
		}
	}
	g.nestedValues = slices.DeleteFunc(slices.Clone(g.Values), func(value *tree) bool { return formsDeep(value) < 2 })
	slices.SortStableFunc(g.recipes, func(a, b *recipe) int { return a.cost - b.cost })
	for _, r := range g.recipes {
		if gives := g.TypeIn(r.gives); r.cost == 0 || !gives.Is(notation.Declared) || gives.IsPrecise() {
			continue
		}
		g.builders = append(g.builders, r)
		if len(r.openings) == 0 && slices.Contains(r.form.Slots, g.Grammar.Name) && (r.form.Row == nil || r.form.BindsRow()) {
			g.abstractions = append(g.abstractions, r)
		}
	}
	for _, r := range g.recipes {
		for _, o := range r.openings {
			if !g.TypeIn(o.wants).Is(notation.Unknown) {
				g.eliminators = append(g.eliminators, o)
				continue
			}
			g.carriers = append(g.carriers, o)
			if unvarying.receives(o) {
				g.receivers = append(g.receivers, o)
			}
		}
	}
}

// roundabout is the cost of a rule that does not make the wanted type any smaller.
const roundabout = 3

func (d Draw) study(rule *rules.Rule) *recipe {
	r := &recipe{Rule: rule, form: d.Of(d.FormOf(rule))}
	for _, premise := range rule.Premises {
		if premise.Judgement == rules.Equals {
			r.equations = append(r.equations, premise)
		}
	}
	for i := len(r.equations) - 2; i >= 0; i-- {
		r.equations = append(r.equations, r.equations[i])
	}
	p := newPlan(d, r, scope{})
	p.equate()
	r.gives, r.cost = p.expect(rule.Result()), d.subterms(r.form.Form)
	again := false
	for _, premise := range rule.Premises {
		if !premise.Judgement.IsTyping {
			continue
		}
		again = again || notation.Equal(d.TypeIn(premise.Result()), d.TypeIn(rule.Result()))
		if len(premise.Context) == 0 {
			r.openings = append(r.openings, opening{r, premise.Slot, p.goalFor(premise.Slot)})
		}
	}
	if r.form.Exceptions != nil {
		r.cost = max(r.cost, 1)
	}
	if r.cost > 0 && (again || d.TypeIn(r.gives).Is(notation.Unknown)) {
		r.cost += roundabout
	}
	return r
}

// derails reports whether a rule is like that of fix x:T. e or of raise[T] e. It meets any goal, but a run may get no further.
func (r *recipe) derails() bool {
	return r.cost == roundabout+1 && (r.form.IsBinder() || r.form.Exceptions != nil)
}

// receives puts a term of a type like no other into an opening, and sees whether a variable gets that type.
func (d Draw) receives(o opening) (received bool) {
	marked := &tree{Form: &notation.Form{Sort: d.Grammar.Types[0], Role: notation.Verbatim}}
	w := d.newDrawing(Static)
	w.form(o.recipe, request{goal: d.anything, size: 2}, sketch{
		slot: o.slot, given: typed{marked, d.Named(marked)},
		others: w.upTo(scope{}, func(v variable, _ request) typed {
			received = received || d.TypeIn(v.typ).Form == marked.Form
			return typed{}
		}),
	})
	return received
}
