package derive

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A flow follows evidence through a typing rule. Spreading ⟨ε1 -> ε2⟩ over the conclusion of
//
//	x : T1 |- e : T2
//	-------------------
//	\x:T1. e : T1 -> T2
//
// gives ε1 to T1 and ε2 to T2. Gathering the type of x then gives ε1, and that of e gives ε2.
//
// A chain runs one way. One found in a covariant place starts at the metavariable's type, and so
// can cast what comes out. One from a contravariant place ends there, and can cast what goes in.
// One from an invariant place is a single type, and can do both.
type flow struct {
	order *lifted.Order
	found map[foundAt]found

	// written returns what the step has for an annotation, a label or a type name of the rule, or nil.
	written func(meta *tree) *tree
}

type foundAt struct {
	meta int64
	way  lifted.Variance
}

// found is evidence that may stand under some binders of its type.
type found struct {
	cast    rules.Cast
	binders []*tree
}

func newFlow(order *lifted.Order, written func(*tree) *tree) *flow {
	return &flow{order, map[foundAt]found{}, written}
}

// spread matches a type of the rule against evidence. The first place of a metavariable counts.
func (f *flow) spread(t *tree, e found, way lifted.Variance) {
	if f.order.Trivial {
		way = lifted.Invariant
	}
	if _, met := f.found[foundAt{t.Number, way}]; t.StandsForType() && !met {
		f.found[foundAt{t.Number, way}] = e
	}
	for slot, part := range t.Parts {
		switch {
		case t.Is(notation.Declared) && t.Form.Slots[slot].Kind == notation.TypeNames:
			e.binders = append(slices.Clip(e.binders), part)
		case t.Is(notation.Declared) && t.Form.Slots[slot].Kind == notation.Types:
			if inner, ok := f.part(e.cast, t, slot); ok {
				f.spread(part, found{inner, e.binders}, way*f.order.SlotVariance(t.Form, slot))
			}
		case t.Is(notation.Both), t.Is(notation.Each):
			f.spread(part, e, way)
		case t.Is(notation.Join) && way != lifted.Contravariant:
			f.spread(part, e, lifted.Covariant)
		case t.Is(notation.Meet) && way != lifted.Covariant:
			f.spread(part, e, lifted.Contravariant)
		}
	}
}

// part returns the evidence for a slot of a constructor.
func (f *flow) part(whole rules.Cast, constructor *tree, slot int) (rules.Cast, bool) {
	turn := rules.NewTurn(constructor, slot)
	if declared, entry := constructor.Form.DeclaredSlot(slot); constructor.Form.InEntry(declared) {
		if turn.Label = constructor.Label(entry); turn.Label.Is(notation.Meta) {
			turn.Label = f.written(turn.Label)
		}
		if turn.Label == nil {
			return rules.Cast{}, false
		}
	}
	switch {
	case whole.Kind == rules.PartOfEvidence:
		whole.Path = append(slices.Clip(whole.Path), turn)
		return whole, true
	case whole.Kind == rules.Constructed && whole.Tree.Form == constructor.Form:
		return whole.Parts[slot], isSet(whole.Parts[slot])
	}
	return rules.Cast{}, false
}

// isSet tells a cast from the zero Cast, which stands for "?" among the parts of another.
func isSet(c rules.Cast) bool { return c.Kind != rules.PartOfEvidence || c.Of != nil }

// gather builds the evidence for a type of the rule, which stands under the given binders. It
// returns the zero Cast if none of its metavariables has any.
func (f *flow) gather(t *tree, way lifted.Variance, binders []*tree) rules.Cast {
	switch {
	case t.StandsForType():
		return f.opened(t, way, binders, nil)
	case t.Is(notation.Substitute):
		var substitutions []*tree
		for ; t.Is(notation.Substitute); t = t.Parts[0] {
			substitutions = append(substitutions, t)
		}
		if t.StandsForType() && binders == nil {
			return f.opened(t, way, nil, substitutions)
		}
	case t.Is(notation.Both):
		for _, part := range t.Parts {
			if c := f.gather(part, way, binders); isSet(c) {
				return c
			}
		}
	case t.Is(notation.Declared) && t.Form.Row == nil:
		parts := make([]rules.Cast, len(t.Parts))
		for slot, part := range t.Parts {
			if t.Form.Slots[slot].Kind == notation.TypeNames {
				binders = append(slices.Clip(binders), part)
			} else {
				parts[slot] = f.gather(part, way*f.order.SlotVariance(t.Form, slot), binders)
			}
		}
		if slices.ContainsFunc(parts, isSet) {
			return rules.Cast{Kind: rules.Constructed, Tree: t, Parts: parts}
		}
	}
	return rules.Cast{}
}

// opened returns the evidence of a metavariable. If that was found under binders which it has
// now left, each of their variables is what the rule substitutes for it, or else the value's own.
func (f *flow) opened(meta *tree, way lifted.Variance, binders, substitutions []*tree) rules.Cast {
	e, ok := f.found[foundAt{meta.Number, lifted.Invariant}]
	if !ok {
		e = f.found[foundAt{meta.Number, way}]
	}
	if len(e.binders) == 0 || slices.EqualFunc(e.binders, binders, notation.Equal) {
		return e.cast
	}
	opened := rules.Cast{Kind: rules.Instantiated, Parts: []rules.Cast{e.cast}, Variables: e.binders}
	for _, variable := range e.binders {
		with := variable
		if i := slices.IndexFunc(substitutions, func(s *tree) bool { return s.Parts[2].Number == variable.Number }); i >= 0 {
			with = substitutions[i].Parts[1]
		}
		opened.Parts = append(opened.Parts, f.whole(with))
	}
	return opened
}

// whole is like gather, but a metavariable without evidence comes from the value's own annotation.
func (f *flow) whole(t *tree) rules.Cast {
	if c := f.gather(t, lifted.Covariant, nil); isSet(c) {
		return c
	}
	var translate func(*tree) *tree
	translate = func(t *tree) *tree {
		if t.Is(notation.Meta) {
			return cmp.Or(f.written(t), t.Sort().Unknown)
		}
		if t.Form.Row != nil || t.IsComputed() || t.HasBinder() {
			return t.Sort().Unknown
		}
		return t.Map(translate)
	}
	return rules.Cast{Kind: rules.OfType, Tree: translate(t)}
}

// throughConditions passes evidence from the conclusion back through the conditions. An equation
// "P = A" also passes it forwards, from A into the parts of P, which later conditions may be
// about. So a second pass goes back once more.
func (f *flow) throughConditions(rule *rules.Rule) {
	for range 2 {
		for _, p := range slices.Backward(rule.Premises) {
			if p.Judgement == rules.Subtype {
				f.carry(p.Arguments[1], p.Arguments[0], lifted.Covariant)
				f.carry(p.Arguments[0], p.Arguments[1], lifted.Contravariant)
			} else if p.Judgement == rules.Equals {
				f.carry(p.Arguments[0], p.Arguments[1], lifted.Covariant, lifted.Contravariant)
			}
		}
		for _, p := range rule.Premises {
			if p.Judgement == rules.Equals {
				f.carry(p.Arguments[1], p.Arguments[0], lifted.Covariant, lifted.Contravariant)
			}
		}
	}
}

// carry gives one side of a condition the evidence of the other.
func (f *flow) carry(from, to *tree, ways ...lifted.Variance) {
	for _, way := range ways {
		if c := f.gather(from, way, nil); isSet(c) {
			f.spread(to, found{cast: c}, way)
		}
	}
}

// writtenFor returns what a pattern has in the slot where a rule has a metavariable, or nil.
func writtenFor(meta *tree, rule *rules.Rule, p *rules.Pattern, entry int) *tree {
	slot := slices.IndexFunc(rule.Inputs(), func(part *tree) bool { return part.Is(notation.Meta) && part.Number == meta.Number })
	if form := p.Tree.Form; slot < 0 || form.InEntry(slot) && form.Entries == 0 {
		return nil
	}
	return p.Tree.Parts[p.Tree.Form.Slot(slot, entry)]
}
