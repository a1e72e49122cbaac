package argue

import (
	"cmp"
	"maps"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// The right side is typed by the rules too, from the inside out. What those ask of it are the goals.
// The proof of a goal about a term is that term's cast.

func (a *argument) preservation() {
	checks, before := maps.Clone(a.casts), a.record
	if a.typeRightSide(false) || a.common == nil {
		return
	}
	plain, plainRecord := a.casts, a.record
	a.casts, a.record = checks, before
	a.record.Goals = nil
	if !a.typeRightSide(true) {
		a.casts, a.record = plain, plainRecord
	}
}

// A typer types one right side.
type typer struct {
	*argument
	takesAfresh bool            // whether an operand forgets where it has been, as far as all values are alike
	built       map[int64]*tree // the types of the names that the step binds, by their metavariables
	given       []*tree         // to the part at hand
}

// typeRightSide reports whether each goal has a proof.
func (a *argument) typeRightSide(takesAfresh bool) bool {
	r := typer{a, takesAfresh, map[int64]*tree{}, nil}
	redex := a.sides[a.Left].own
	if a.step.Effect == "%new" {
		a.sides[a.Cell] = &side{asked: a.OfCell(redex), content: a.contentOf(redex, a.step.ContentPath)}
	}
	if a.Write != nil {
		r.check(a.Write, a.sides[a.Cell].content, rules.Purpose{Words: rules.ForCell})
	}
	if a.Right != nil {
		r.check(a.Right, redex, rules.Purpose{Words: rules.ForResult})
	}
	a.dropRepeatedChecks()
	return !slices.ContainsFunc(a.record.Goals, func(g rules.Goal) bool { return !g.IsProved })
}

// check types a term that must have some result, and may need to be given its type.
func (r typer) check(t *rules.Template, asked *tree, purpose rules.Purpose) {
	r.given = append([]*tree{r.TypeIn(asked)}, r.sides[r.Left].given...)
	r.require(t, r.typeOf(t), asked, purpose)
}

// require proves that the type of a term is below another, and casts the term by the proof.
func (r typer) require(t *rules.Template, typ, asked *tree, purpose rules.Purpose) {
	r.add(&t.Casts, r.attempt(goal{typ, asked, false}, purpose))
}

func (r typer) attempt(g goal, purpose rules.Purpose) *cast {
	proof, isProved := r.prove(g, nil)
	fact := rules.Fact{Premise: r.relation(g.sub, g.super, g.isEquation), Evidence: proof}
	r.record.Goals = append(r.record.Goals, rules.Goal{Fact: fact, Purpose: purpose, IsProved: isProved})
	return proof
}

func (r typer) typeOf(t *rules.Template) *tree {
	switch t.Kind {
	case rules.Use:
		return r.typeOfUse(t)
	case rules.Itself:
		return r.sides[t.Of].own
	case rules.Variable:
		return cmp.Or(r.built[t.Tree.Number], r.anyType())
	case rules.Number:
		return r.typeOfForm(t, r.Grammar.NewNumeral(0))
	}
	if t.Updates() {
		return r.typeOfUpdate(t)
	}
	return r.typeOfForm(t, t.Tree)
}

// typeOfUpdate gives a row with one new entry the type at which the old row was used. The other
// entries keep their evidence for that, and the new one needs a proof of its own.
func (r typer) typeOfUpdate(t *rules.Template) *tree {
	asked, rule := r.sides[t.Of].asked, r.Of(t.Tree.Form).Static[0]
	r.add(&t.Casts, &cast{Kind: rules.Forgotten, Parts: []*cast{{Kind: rules.Hypothesis, Of: t.Of}}, Tree: rule.Result(), Turn: rules.Turn{Label: t.Tree.Label(0)}})
	updated := r.typeOfForm(t, t.Tree)
	if updated.Form == asked.Form && updated.Form.Row != nil && notation.Equal(updated.Label(0), asked.Label(0)) { // nothing is known of the others in either
		return updated
	}
	r.require(t, updated, asked, rules.Purpose{Words: rules.ForRule, Name: rule.Name})
	return asked
}

func (r typer) anyType() *tree { return r.unknownOf(r.Unknown().Form.Sort, nil) }

// typeOfUse is the lemma of substitution: what is put for a name must have that name's type.
func (r typer) typeOfUse(t *rules.Template) *tree {
	var types []notation.Replacement
	for _, s := range t.Replacements {
		if s.Type != nil {
			types = append(types, notation.Replacement{With: r.instantiate(&r.metas, s.Type), Name: r.metas.Value(s.Name)})
		}
	}
	for _, e := range slices.Clone(r.edges) {
		if e.evidence == nil && types != nil { // a side premise holds at every instance
			r.assume(e.sub.Substitute(types...), e.super.Substitute(types...), nil, e.isEquation)
		}
	}
	for _, s := range t.Replacements {
		if s.Term != nil {
			r.check(s.Term, r.substitute(r.sides[s.In].names[s.Index], types), rules.Purpose{Words: rules.ForName, Name: s.Name.Text})
		}
	}
	typ := r.substitute(r.sides[t.Of].asked, types)
	r.requireScope(t, typ)
	if fresh := r.afresh(r.common, typ); fresh != nil && t.IsEvaluated && (r.takesAfresh || t.Of.Afresh != nil) {
		r.add(&t.Casts, &cast{Kind: rules.Afresh, Tree: r.common})
		r.assume(fresh, typ, nil, false) // since the value has both
		return fresh
	}
	return typ
}

// requireScope notes a goal that has no proof, if the step takes a term from under a binder and leaves its name free.
func (r typer) requireScope(t *rules.Template, typ *tree) {
	for in := t.Of; in != nil; in = in.Parent {
		for _, name := range in.Names() {
			if !name.IsType() && !slices.ContainsFunc(t.Replacements, func(s rules.Replacement) bool { return s.Name == name }) {
				fact := rules.Fact{Premise: rules.HasType.Of(t.Tree, r.show(typ))}
				r.record.Goals = append(r.record.Goals, rules.Goal{Fact: fact, Purpose: rules.Purpose{Words: rules.WithoutName, Name: name.Text}})
			}
		}
	}
}

// typeOfForm takes the first of a form's rules whose goals all have proofs, or else the first of all.
func (r typer) typeOfForm(t *rules.Template, form *tree) *tree {
	all := r.Of(form.Form).Cases
	if all == nil {
		return r.anyType()
	}
	for _, rule := range all {
		casts, goals := maps.Clone(r.casts), len(r.record.Goals)
		typ := r.typeBy(rule, t, form)
		if len(all) == 1 || !slices.ContainsFunc(r.record.Goals[goals:], func(g rules.Goal) bool { return !g.IsProved }) {
			return typ
		}
		r.casts, r.record.Goals = casts, r.record.Goals[:goals]
		if !r.hasEffort() {
			break
		}
	}
	return r.typeBy(all[0], t, form)
}

// typeBy reads a rule as the checker does, to learn what its metavariables stand for. Then come its goals.
func (r typer) typeBy(rule *rules.Rule, t *rules.Template, form *tree) *tree {
	v := r.readAnnotations(rule, form)
	v.readGiven(rule, r.given)
	for _, written := range v.annotations {
		v.Entry = written.entry
		r.fit(&v.Valuation, written.pattern, written.typ, lifted.Invariant)
	}
	v.Entry = 0
	types := make([]*tree, len(form.Parts))
	for _, p := range rule.Premises {
		v.For(p.Each, func() bool {
			r.follow(v, p, t, types)
			return true
		})
	}
	r.inventAll(v, rule, nil)
	purpose := rules.Purpose{Words: rules.ForRule, Name: rule.Name}
	for slot, typ := range types {
		var declared int
		declared, v.Entry = form.Form.DeclaredSlot(slot)
		if typ == nil {
			continue
		}
		if asked := r.instantiate(&v.Valuation, rule.Asks[declared]); !notation.Equal(typ, asked) {
			r.require(t.Parts[slot], typ, asked, purpose)
		}
	}
	for _, g := range r.conditions(v, rule) {
		if !notation.Equal(g.sub, g.super) {
			r.attempt(g, purpose) // it is about no term, so only the rule's own tests see to it
		}
	}
	return r.instantiate(&v.Valuation, rule.Result())
}

// follow learns from one premise, and notes the type of its subterm.
func (r typer) follow(v *instance, p *rules.Premise, t *rules.Template, types []*tree) {
	if p.Term() == nil {
		if p.Found() != nil {
			r.fit(&v.Valuation, p.Result(), r.instantiate(&v.Valuation, cmp.Or(p.AsCall(), p.Given()[0])), lifted.Covariant)
		}
		return
	}
	slot, inner := t.Tree.Form.Slot(p.Slot, v.Entry), r
	inner.built, inner.given = maps.Clone(r.built), r.givenBy(v, p, true)
	for i, typ := range r.context(v, p) {
		inner.built[t.Tree.Parts[t.Tree.Form.BoundIn(slot)[i]].Number] = typ
	}
	types[slot] = inner.typeOf(t.Parts[slot])
	r.fit(&v.Valuation, p.Result(), types[slot], lifted.Covariant)
}

// dropRepeatedChecks leaves out the check of an operand that the step goes on to cast in the same way, at once.
func (a *argument) dropRepeatedChecks() {
	a.EachTemplate(func(t *rules.Template) {
		if t.Kind != rules.Use || !t.IsEager || t.Of.Kind != rules.AnyValue {
			return
		}
		made := slices.DeleteFunc(slices.Clone(a.casts[&t.Casts]), func(c *cast) bool { return c.Kind == rules.Afresh })
		a.casts[&t.Of.Checks] = slices.DeleteFunc(slices.Clone(a.casts[&t.Of.Checks]), func(check *cast) bool {
			asked := links(check)
			return len(asked) <= len(made) && slices.EqualFunc(asked, made[:len(asked)], (*cast).SameAs)
		})
	})
}
