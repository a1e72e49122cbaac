package rules

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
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
	written func(meta *Tree) *Tree
}

type foundAt struct {
	meta int64
	way  lifted.Variance
}

// found is evidence that may stand under some binders of its type.
type found struct {
	cast    Cast
	binders []*Tree
}

func newFlow(order *lifted.Order, written func(*Tree) *Tree) *flow {
	return &flow{order, map[foundAt]found{}, written}
}

// spread matches a type of the rule against evidence. The first place of a metavariable counts.
func (f *flow) spread(t *Tree, e found, way lifted.Variance) {
	if f.order.Trivial {
		way = lifted.Invariant
	}
	if _, met := f.found[foundAt{t.Number, way}]; standsForType(t) && !met {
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
func (f *flow) part(whole Cast, constructor *Tree, slot int) (Cast, bool) {
	turn := newTurn(constructor, slot)
	if declared, entry := constructor.Form.DeclaredSlot(slot); constructor.Form.InEntry(declared) {
		if turn.Label = constructor.Label(entry); turn.Label.Is(notation.Meta) {
			turn.Label = f.written(turn.Label)
		}
		if turn.Label == nil {
			return Cast{}, false
		}
	}
	switch {
	case whole.Kind == PartOfEvidence:
		whole.Path = append(slices.Clip(whole.Path), turn)
		return whole, true
	case whole.Kind == Constructed && whole.Tree.Form == constructor.Form:
		return whole.Parts[slot], whole.Parts[slot].isSet()
	}
	return Cast{}, false
}

// isSet tells a cast from the zero Cast, which stands for "?" among the parts of another.
func (c Cast) isSet() bool { return c.Kind != PartOfEvidence || c.Of != nil }

// gather builds the evidence for a type of the rule, which stands under the given binders. It
// returns the zero Cast if none of its metavariables has any.
func (f *flow) gather(t *Tree, way lifted.Variance, binders []*Tree) Cast {
	switch {
	case standsForType(t):
		return f.opened(t, way, binders, nil)
	case t.Is(notation.Substitute):
		var substitutions []*Tree
		for ; t.Is(notation.Substitute); t = t.Parts[0] {
			substitutions = append(substitutions, t)
		}
		if standsForType(t) && binders == nil {
			return f.opened(t, way, nil, substitutions)
		}
	case t.Is(notation.Both):
		for _, part := range t.Parts {
			if c := f.gather(part, way, binders); c.isSet() {
				return c
			}
		}
	case t.Is(notation.Declared) && t.Form.Row == nil:
		parts := make([]Cast, len(t.Parts))
		for slot, part := range t.Parts {
			if t.Form.Slots[slot].Kind == notation.TypeNames {
				binders = append(slices.Clip(binders), part)
			} else {
				parts[slot] = f.gather(part, way*f.order.SlotVariance(t.Form, slot), binders)
			}
		}
		if slices.ContainsFunc(parts, Cast.isSet) {
			return Cast{Kind: Constructed, Tree: t, Parts: parts}
		}
	}
	return Cast{}
}

// opened returns the evidence of a metavariable. If that was found under binders which it has
// now left, each of their variables is what the rule substitutes for it, or else the value's own.
func (f *flow) opened(meta *Tree, way lifted.Variance, binders, substitutions []*Tree) Cast {
	e, ok := f.found[foundAt{meta.Number, lifted.Invariant}]
	if !ok {
		e = f.found[foundAt{meta.Number, way}]
	}
	if len(e.binders) == 0 || slices.EqualFunc(e.binders, binders, notation.Equal) {
		return e.cast
	}
	opened := Cast{Kind: Instantiated, Parts: []Cast{e.cast}, Variables: e.binders}
	for _, variable := range e.binders {
		with := variable
		if i := slices.IndexFunc(substitutions, func(s *Tree) bool { return s.Parts[2].Number == variable.Number }); i >= 0 {
			with = substitutions[i].Parts[1]
		}
		opened.Parts = append(opened.Parts, f.whole(with))
	}
	return opened
}

// whole is like gather, but a metavariable without evidence comes from the value's own annotation.
func (f *flow) whole(t *Tree) Cast {
	if c := f.gather(t, lifted.Covariant, nil); c.isSet() {
		return c
	}
	var translate func(*Tree) *Tree
	translate = func(t *Tree) *Tree {
		if t.Is(notation.Meta) {
			return cmp.Or(f.written(t), t.Sort().Unknown)
		}
		if t.Form.Row != nil || t.IsComputed() || bindsName(t) {
			return t.Sort().Unknown
		}
		return t.Map(translate)
	}
	return Cast{Kind: OfType, Tree: translate(t)}
}

// throughConditions passes evidence from the conclusion back through the conditions. An equation
// "P = A" also passes it forwards, from A into the parts of P, which later conditions may be
// about. So a second pass goes back once more.
func (f *flow) throughConditions(rule *Rule) {
	for range 2 {
		for _, p := range slices.Backward(rule.Premises) {
			if p.Relation == Subtype {
				f.carry(p.Right, p.Left, lifted.Covariant)
				f.carry(p.Left, p.Right, lifted.Contravariant)
			} else if p.Relation == Equals {
				f.carry(p.Left, p.Right, lifted.Covariant, lifted.Contravariant)
			}
		}
		for _, p := range rule.Premises {
			if p.Relation == Equals {
				f.carry(p.Right, p.Left, lifted.Covariant, lifted.Contravariant)
			}
		}
	}
}

// carry gives one side of a condition the evidence of the other.
func (f *flow) carry(from, to *Tree, ways ...lifted.Variance) {
	for _, way := range ways {
		if c := f.gather(from, way, nil); c.isSet() {
			f.spread(to, found{cast: c}, way)
		}
	}
}

// writtenFor returns what a pattern has in the slot where a rule has a metavariable, or nil.
func writtenFor(meta *Tree, rule *Rule, p *Pattern, entry int) *Tree {
	slot := slices.IndexFunc(rule.Conclusion.Left.Parts, func(part *Tree) bool { return part.Is(notation.Meta) && part.Number == meta.Number })
	if form := p.Tree.Form; slot < 0 || form.InEntry(slot) && form.Entries == 0 {
		return nil
	}
	return p.Tree.Parts[p.Tree.Form.Slot(slot, entry)]
}
