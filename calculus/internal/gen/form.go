package gen

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// A form is built in three stages: its labels (layOut), its names and annotations (annotate), and
// then its subterms, in the order in which the solver asks for their types (subterm). A plan of the
// rule's metavariables learns from each stage, and gives the goals for the next.

// A sketch says what is settled about a form before it is built. The zero sketch says nothing.
type sketch struct {
	// given, if found, is the subterm in a slot of the declared form. The rest of the form is
	// planned as if its type were takenAs, if that is set.
	slot    int
	given   typed
	takenAs Type

	annotation Type                // for those that the goal leaves open
	others     func(request) typed // makes the other subterms
	pattern    pattern
}

// A site is a form that is being built.
type site struct {
	*drawing
	request
	sketch
	frame
	plan *plan

	missing, room int // the subterms that are still to be made, and their size together
}

// form builds a term by one rule. The real rules type it as it is built, so what comes out is
// well typed even where the plan was wrong.
func (w *drawing) form(recipe *recipe, r request, sk sketch) typed {
	s := site{drawing: w, request: r, sketch: sk, plan: newPlan(w.Draw, recipe, r.scope), room: r.size - 1}
	if !s.layOut(recipe) || !s.annotate() {
		return typed{}
	}
	q, isPossible := s.questionFor(recipe)
	if !isPossible {
		return typed{}
	}
	typ, _ := w.solver.Decide(w.system, q, s.frame.form, s.parts, s.subterm)
	switch {
	case typ == nil || typ.Size() > largestType || !consistent(typ, r.goal):
		return typed{}
	case recipe.form.Role == notation.Numeral:
		return typed{w.numeral(), typ}
	}
	made := typed{notation.Written(s.frame.form, s.parts), typ}
	if q.Gives(w.Grammar.Types[0]) && r.scope.asked.Judgement != q.Judgement && len(rules.Concluding(q.Judgement, recipe.form.Static)) < len(recipe.form.Static) {
		return w.annotated(made, r.scope) // or else the form's other rule would be the one that types it
	}
	return made
}

// layOut aims the plan at the goal, and chooses the labels.
func (s *site) layOut(recipe *recipe) bool {
	p, leastEntries := s.plan, 0
	if s.given.found() {
		if !p.learn(s.slot, cmp.Or(s.takenAs, s.given.typ)) {
			return false
		}
		p.adoptLabels(p.ahead())
		if recipe.form.InEntry(s.slot) {
			leastEntries = 1
		}
	}
	s.pattern.giveLabels(p)
	if !p.aim(recipe.Result(), s.goal) || !p.equate() {
		return false
	}
	if recipe.form.IsBinder() || s.pattern.tree != nil && s.pattern.Form.Entries > 0 {
		leastEntries = min(s.Below(8), 1) // a case without arms seldom has a type
	}
	s.frame = p.frame(recipe.form.Form, leastEntries)
	s.missing = s.subterms(s.frame.form)
	if s.given.found() {
		s.missing--
		return p.equate()
	}
	if !p.equate() {
		return false
	}
	// An annotation that is drawn first may be a type that no term has. So at times a subterm
	// comes first, and the rest is made to fit it.
	if len(recipe.openings) > 0 && s.size > 1 && s.others == nil && s.oneIn(3) {
		if o := pick(s.Draw, recipe.openings); !recipe.form.InEntry(o.slot) {
			early := s.scope
			early.asked = typing.Question{} // which is not known yet
			s.slot, s.given = o.slot, s.make(o.slot, early)
			return s.given.found()
		}
	}
	return true
}

// annotate fills the slots that hold no term. It fails if a type is needed that cannot be written here.
func (s *site) annotate() bool {
	p, form := s.plan, s.frame.form
	for slot, sort := range form.Slots {
		var declared int
		declared, p.Entry = form.DeclaredSlot(slot)
		written, asked := p.rule.Inputs()[declared], s.pattern.part(declared, p.Entry)
		switch sort.Kind {
		case notation.Names:
			s.parts[slot] = s.name(s.scope.depth + slotsBefore(form, slot))
			if s.scope.depth > 0 && s.oneIn(8) {
				s.parts[slot] = s.name(s.Below(s.scope.depth)) // one that hides another
			}
		case notation.TypeNames:
			s.parts[slot] = p.atom(written)
		case notation.Numbers:
			s.parts[slot] = cmp.Or(asked.leaf(), s.numeral())
		case notation.Types:
			wanted := asked.narrowed(p.ahead().expect(written))
			if wanted == nil {
				return false
			}
			s.parts[slot] = s.annotationFor(wanted)
			if !s.scope.canWrite(s.parts[slot]) {
				return false
			}
			if written.Is(notation.Meta) {
				p.Set(written, s.parts[slot])
			} else {
				p.aim(written, s.parts[slot])
			}
			p.equate()
		}
		asked.take(s.parts[slot])
	}
	return true
}

func (s *site) annotationFor(wanted Type) Type {
	var suggested Type
	switch {
	case s.annotation != nil:
		suggested = s.annotation
	case len(s.scope.variables) > 0 && s.oneIn(3):
		suggested = pick(s.Draw, s.scope.variables).typ
	case len(s.types) > 0 && s.oneIn(8):
		suggested = s.WithType(s.anything, pick(s.Draw, s.types))
	}
	suggested = s.TypeIn(suggested)
	if suggested != nil && suggested.Form.Sort == wanted.Form.Sort && s.scope.canWrite(suggested) {
		wanted = cmp.Or(both(wanted, suggested), wanted)
	}
	annotation := s.plan.Member(wanted, 1+s.Below(6))
	for tries := 0; tries < 3 && bindsIdly(annotation) && !wanted.IsPrecise(); tries++ {
		annotation = s.plan.Member(wanted, 3+s.Below(4))
	}
	if s.loose > 0 {
		return s.Loosen(annotation, s.loose)
	}
	return annotation
}

// bindsIdly reports whether a type is like mu X. Int or mu X. X, of which there is little to learn.
func bindsIdly(t Type) bool {
	usesVariable := func(part Type) bool { return part.Dangles() && !part.Is(notation.Bound) }
	return t.Form.IsBinder() && !slices.ContainsFunc(t.Parts, usesVariable)
}

// subterm makes the subterm that the solver asks for, and returns its type.
func (s *site) subterm(slot int, types []Type, q typing.Question) Type {
	var declared int
	declared, s.plan.Entry = s.frame.form.DeclaredSlot(slot)
	made, inner := s.given, s.enter(s.scope, s.frame, slot, types)
	inner.asked = q
	switch {
	case s.parts[slot] != nil: // another rule has had it made
		return s.answer(s.parts[slot], inner).typ
	case made.found() && declared == s.slot && s.plan.Entry == 0:
		made = s.answering(made, inner)
	default:
		made = s.make(declared, inner)
	}
	s.parts[slot] = made.term
	return made.typ
}

// make gives a subterm its share of the room, and tries a few goals for it.
func (s *site) make(slot int, inner scope) (made typed) {
	share := s.room
	s.missing--
	if s.missing > 0 && s.room > 1 {
		share = 1 + s.Below(max(2*s.room/(s.missing+1), 1))
	}
	s.room = min(s.room, max(s.room-share, 1))
	maker := s.others
	if maker == nil {
		maker = s.term
	}
	if asked := s.pattern.part(slot, s.plan.Entry); asked.tree != nil {
		maker = func(r request) typed { return s.instanceOrRival(asked, r) }
	}
	var missed []Type
	for range 4 {
		goal := s.goalFor(slot, inner)
		if slices.ContainsFunc(missed, func(t Type) bool { return notation.Equal(t, goal) }) {
			continue
		}
		made = maker(request{goal, inner, share})
		for made.found() && s.insistence > 0 && inner.depth > s.scope.depth && !inner.isNewestUsedIn(made.term) {
			s.insistence, s.effort = s.insistence-1, max(s.effort, 4)
			made = cmp.Or(maker(request{goal, inner, max(share, 4)}), made)
		}
		if inner.asked.Judgement != nil {
			made = s.answering(made, inner)
		}
		if made.found() {
			s.plan.learn(slot, made.typ)
			return made
		}
		missed = append(missed, goal)
	}
	s.lacking = missed[0]
	return made
}

func (s *site) goalFor(slot int, inner scope) Type {
	goal := s.plan.goalFor(slot)
	switch q := inner.asked; {
	case q.Judgement != nil && q.Gives(s.Grammar.Types[0]):
		return s.orSwitched(s.WithType(goal, s.TypeIn(q.Blank())), inner)
	case s.careless > 0 && s.oneIn(s.careless):
		return s.anything
	case inner.typeDepth > s.scope.typeDepth && s.plan.rule.Result().Is(notation.Meta):
		return s.plan.Member(goal, 2) // or else a variable would often escape into the form's type
	}
	return goal
}
