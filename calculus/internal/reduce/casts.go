package reduce

import (
	"cmp"
	"errors"
	"slices"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// evidence works out a proof of the step's argument, which may be nil, on the evidence that the run has.
func (x *match) evidence(c *rules.Cast) evidence {
	switch {
	case c == nil:
		return evidence{}
	case c.Kind == rules.Hypothesis:
		return x.hypothesis(c.Of)
	case c.Kind == rules.PartOf && c.Turn.Label == nil:
		return x.evidence(c.Parts[0]).Part(c.Turn.Head, c.Turn.Part)
	}
	return x.combine(c)
}

func (x *match) hypothesis(p *rules.Pattern) evidence {
	if x.step.Ranging != nil && x.leaves.Entries() == 0 && p.Varies() {
		return evidence{}
	}
	if x.registers[p.Index].isValue {
		return x.evidenceOf(p)
	}
	return evidence{}
}

func (x *match) combine(c *rules.Cast) evidence {
	switch c.Kind {
	case rules.PartOf:
		if label := x.leaves.Label(c.Turn.Label); label != nil { // or else the row has no entries
			return x.evidence(c.Parts[0]).Entry(c.Turn.Head, label.Text)
		}
		return evidence{}
	case rules.OfType:
		return x.redex.code.origin.evidenceOf(x.fillType(c.Tree))
	case rules.Forgotten:
		return x.evidence(c.Parts[0]).Forget(c.Tree, x.leaves.Label(c.Turn.Label).Text)
	case rules.Constructed:
		return x.constructed(c)
	}
	parts := make([]evidence, 0, 4)
	for _, part := range c.Parts {
		parts = append(parts, x.evidence(part))
	}
	switch {
	case c.Kind == rules.Composed:
		whole := parts[0]
		for _, part := range parts[1:] {
			whole = x.composeOrFail(whole, part)
		}
		return whole
	case c.Kind == rules.Instantiated:
		opened := x.Composer.Open(parts[0], parts[1:])
		x.checkSize(opened.Size())
		return opened
	}
	return x.Solver.Applied(c.Tree.Form, slices.Clone(parts), &x.redex.code.tree.Span)
}

// constructed puts the evidence for the parts under their constructor.
func (x *match) constructed(c *rules.Cast) evidence {
	var parts []evidence
	entries, form := map[string]evidence{}, c.Tree.Form
	var labels []*tree
	for slot, part := range c.Parts {
		declared, entry := form.DeclaredSlot(slot)
		partEvidence := func() evidence { return x.Order.Close(x.evidence(part), c.Variables[:form.Binders(slot)]) }
		switch {
		case !form.InEntry(declared):
			parts = append(parts, partEvidence())
		case part != nil && c.Labels[entry] != nil:
			x.leaves.For(c.Labels[entry].Family, func() bool {
				x.turnToEntry()
				label := x.leaves.Label(c.Labels[entry])
				labels, entries[label.Text] = lifted.MergeLabels(labels, []*tree{label}), partEvidence()
				return true
			})
		}
	}
	ofLabels := make([]evidence, len(labels))
	for i, label := range labels {
		ofLabels[i] = entries[label.Text]
	}
	if !slices.ContainsFunc(slices.Concat(parts, ofLabels), func(e evidence) bool { return !e.IsUnknown() }) {
		return evidence{}
	}
	return x.Order.Around(form.Head(), &x.redex.code.tree.Span, parts, labels, ofLabels)
}

// turnToEntry fills the registers of the rows that range from the entry at hand.
func (x *match) turnToEntry() {
	for i := 0; i < len(x.step.Ranging) && x.leaves.Entries() > 0; i++ {
		x.passes(x.step.Ranging[i].InRow, x.leaves.Entry)
	}
}

// forNames does something for the name of a replacement, or for that of each entry if a row of them is bound.
func (x *match) forNames(s *compile.Replacement, do func(*binder)) {
	if !s.In.BindsEach(s.Index) {
		do(x.binderOf(s.In, s.Index))
		return
	}
	binders, entries := x.bindersOf(s.In) // before the register of a term in an entry turns to another
	x.leaves.ForEach(func() bool {
		x.turnToEntry()
		do(binders[s.In.NameAt(s.Index, entries, x.leaves.Entry)])
		return true
	})
	x.turnToEntry()
}

// isFor reports whether the redex has been typed as the case of a cast has it.
func (x *match) isFor(c *rules.Cast) bool {
	for _, choice := range c.Only {
		r := &x.registers[choice.Of.Index]
		if r.code == nil || r.code.site == nil {
			return false
		}
		x.assumeCode(r)
		if r.code.rule != choice.Rule {
			return false
		}
	}
	return true
}

// check sees that a value could pass each cast that the step's hypotheses imply of it.
func (x *match) check(p *rules.Pattern, r *register) {
	cast := r.term
	for _, c := range slices.Backward(p.Checks) {
		if x.isFor(c) {
			cast = r.withEvidence(x.composeOrFail(x.evidenceOf(p), x.evidence(c)))
		}
	}
	if x.owed != nil && p.Kind != rules.AForm {
		*x.owed = append(*x.owed, cast)
	}
}

// composeOrFail composes evidence that no value keeps, so an observer hears of it only if it fails.
func (m *machine) composeOrFail(a, b evidence) evidence {
	composed, conflict := m.Composer.Compose(a, b)
	if conflict != nil && m.err == nil {
		m.note(a, b, composed, true)
		m.err = m.castError(conflict)
	}
	return composed
}

// bindersOf returns the binders around the term that a pattern has matched, and how many entries their form has.
func (x *match) bindersOf(in *rules.Pattern) (_ []*binder, entries int) {
	form, slot := x.registers[in.Parent.Index].code, in.Slot
	if in.Parent.Tree.Form.Row != nil {
		slot = x.registers[in.Index].slot
	}
	return form.binders[slot], form.tree.Form.Entries
}

// binderOf returns one of them.
func (x *match) binderOf(in *rules.Pattern, index int) *binder {
	binders, entries := x.bindersOf(in)
	return binders[in.NameAt(index, entries, x.leaves.Entry)]
}

// addCasts gives a recipe the casts of its template. The type of a name is read in the given environment,
// which has what is put for the type names beside it.
func (x *match) addCasts(r *recipe, t *compile.Template, env *environment) {
	for _, c := range t.Casts {
		switch {
		case !x.isFor(c):
		case c.Kind == rules.Afresh:
			r.casts = append(r.casts, cast{common: c.Tree, isEager: t.IsEager})
		default:
			x.addCast(r, cast{evidence: x.evidenceIn(c, env), isEager: t.IsEager})
		}
	}
}

// addCast spares a plan that will be followed again what it can. It leaves out a cast that could add
// nothing, and merges one with the cast before it.
func (x *match) addCast(r *recipe, next cast) {
	if last := len(r.casts) - 1; x.isRepeatable {
		ahead := x.lastCast(r, next.isEager)
		switch merged, conflict := x.Composer.Compose(ahead, next.evidence); {
		case conflict != nil:
		case merged == ahead:
			return
		case last >= 0 && r.casts[last].common == nil && r.casts[last].isEager == next.isEager:
			r.casts, next.evidence = r.casts[:last], merged
		}
	}
	r.casts = append(r.casts, next)
}

// lastCast returns what the term of a recipe is sure to be cast by, at once or else when it is run.
func (x *match) lastCast(r *recipe, atOnce bool) evidence {
	switch {
	case r.casts != nil:
		return r.casts[len(r.casts)-1].evidence
	case r.code != nil:
		return r.code.evidence
	case r.slot < 0 || atOnce || r.find(&x.terms).state != untouched:
		return evidence{}
	}
	t := r.find(&x.terms)
	return x.instantiate(t.code.evidence, &environment{types: cmp.Or(r.types, t.env.typeNames())})
}

func (x *match) evidenceIn(c *rules.Cast, env *environment) evidence {
	if c.Kind == rules.OfName {
		return x.instantiate(x.binderOf(c.Of, c.Index).evidence, env)
	}
	return x.evidence(c)
}

// castWhole makes the casts that the parts of a result are owed, as far as so many parts go. Where a
// value's evidence has alternatives, all its parts must pass the casts of one of them.
func (m *machine) castWhole(result term, parts int) {
	// A fork is a value with the alternatives that are left to try. It is done when so few terms are owed.
	type fork struct {
		value        term
		alternatives []evidence
		owed, parts  int
		failure      error // of the first alternative
	}
	var forks []fork
	owed, x, retries := []term{result}, m.newMatch(), 0
	for x.owed = &owed; len(owed) > 0 && parts > 0 && m.err == nil; parts-- {
		v := owed[len(owed)-1]
		owed = owed[:len(owed)-1]
		if v.evidence.IsAlternatives() {
			forks = append(forks, fork{v, v.evidence.Alternatives()[1:], len(owed), parts, nil})
			v = v.withEvidence(v.evidence.Alternatives()[0])
		}
		x.owe(v)
		for len(forks) > 0 && (m.err != nil || len(owed) == forks[len(forks)-1].owed) {
			f := &forks[len(forks)-1]
			if d, failed := errors.AsType[*source.Diagnostic](m.err); failed && d.Kind != source.Cast {
				return
			}
			if m.err != nil {
				f.failure = cmp.Or(f.failure, m.err)
				m.err = f.failure
			}
			if m.err == nil || len(f.alternatives) == 0 {
				if d, ok := errors.AsType[*source.Diagnostic](m.err); ok && len(forks) == 1 {
					d.Notef(source.Span{}, "that is for the first alternative of %s, and the value fits no other either", m.Order.Show(f.value.evidence))
				}
				forks = forks[:len(forks)-1]
				continue
			}
			retries += f.parts - parts + 1
			if retries > source.MaxNodes {
				m.err = source.Errorf(source.Limit, f.value.code.tree.Span, "casting this result has tried more than %d parts in vain, as it has too many unions", source.MaxNodes)
				return
			}
			owed, parts = append(owed[:f.owed], f.value.withEvidence(f.alternatives[0])), f.parts
			f.alternatives, m.err, m.compositions = f.alternatives[1:], nil, nil
		}
	}
}

// owe casts the parts of a value, and adds them to those that are owed casts of their own.
func (x *match) owe(v term) {
	if v.code.form == nil { // a cell
		return
	}
	x.start(v.withEvidence(v.evidence.UpToConstructor()))
	waiting := len(*x.owed)
	for _, shape := range x.redex.code.form.Values {
		*x.owed = (*x.owed)[:waiting]
		if shape.Whole != nil && x.applies(shape.Whole) {
			break
		}
	}
	slices.Reverse((*x.owed)[waiting:]) // so that the first to fail is the leftmost
}
