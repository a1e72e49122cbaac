package plain

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// A reading says what each type of a chain gives the metavariables of a typing rule. The chain
// Int -> Nat, ? -> Int gives T1 -> T2 the values Int and Nat, and then ? and Int.
type reading struct {
	*run
	links []map[int64]value
	fixed typing.Attempt // the labels and type names of the form, and its annotations
}

type value struct {
	typ typing.Type
	way lifted.Variance // in which the chain runs there
}

// read takes each type of a chain apart as a pattern of a form's rule says.
func (r *run) read(t *term, rule *rules.Rule, metas, entry int, pattern *tree, types chain) *reading {
	in := &reading{run: r, fixed: typing.Attempt{Valuation: notation.NewValuation(metas)}}
	in.fixed.SetEntries(1)
	for declared, part := range rule.Inputs() {
		if slot := t.form.Slot(declared, entry); part.Is(notation.Meta) && slot < len(t.parts) && t.parts[slot] == nil {
			in.fixed.Set(part, t.leaves[slot])
		}
	}
	for _, typ := range types {
		link := map[int64]value{}
		in.take(link, pattern, typ, lifted.Covariant)
		in.links = append(in.links, link)
	}
	return in
}

func (in *reading) take(link map[int64]value, pattern, t *tree, way lifted.Variance) {
	if in.Order.Trivial {
		way = lifted.Invariant
	}
	switch _, met := link[pattern.Number]; {
	case pattern.Is(notation.Meta):
		if !met && pattern.Form.Sort.Kind == notation.Types {
			link[pattern.Number] = value{t, way}
		}
		return
	case pattern.Is(notation.Both), pattern.Is(notation.Each), pattern.Is(notation.Join) && way != lifted.Contravariant:
		for _, part := range pattern.Parts {
			in.take(link, part, t, way)
		}
		return
	case !pattern.Is(notation.Declared):
		return
	case !lifted.SameHead(pattern, t):
		t = in.Order.Ground(pattern.Form)
	}
	var atoms []*tree
	for slot, part := range pattern.Parts {
		switch declared, entry := pattern.Form.DeclaredSlot(slot); {
		case pattern.Form.Slots[slot].Kind == notation.TypeNames:
			atoms = append(atoms, in.fixed.Atom(part, "X"))
		case !pattern.Form.InEntry(declared):
			in.take(link, part, t.Parts[t.Form.Slot(declared, 0)].Opened(atoms...), way*in.Order.SlotVariance(pattern.Form, slot))
		case part.IsType():
			found, label := part.Sort().Unknown, in.Evaluate(&in.fixed, pattern.Label(entry))
			if label == nil {
				continue
			}
			if at, isListed := t.Find(label.Text); isListed {
				found = t.EntryType(at).Opened(atoms...)
			}
			in.take(link, part, found, way*in.Order.SlotVariance(pattern.Form, slot))
		}
	}
}

// follow goes through the conditions of a rule until they give nothing new. A subtype of what a
// chain starts at can be cast along that chain, and so on.
func (in *reading) follow(rule *rules.Rule) *reading {
	for range len(rule.Premises) {
		for _, p := range rule.Premises {
			for i, link := range in.links {
				pass := func(from, to *tree, way lifted.Variance) {
					if typ, isKnown := in.at(i, from, way); isKnown {
						in.take(link, to, typ, way)
					}
				}
				if p.Judgement == rules.Subtype || p.Judgement == rules.Equals {
					pass(p.Arguments[1], p.Arguments[0], lifted.Covariant)
					pass(p.Arguments[0], p.Arguments[1], lifted.Contravariant)
				}
				if p.Judgement == rules.Equals {
					pass(p.Arguments[0], p.Arguments[1], lifted.Covariant)
					pass(p.Arguments[1], p.Arguments[0], lifted.Contravariant)
				}
			}
		}
	}
	return in
}

// chainOf returns the types that a term must be cast to, if it comes out of the value at a type of
// the rule or, with Contravariant, goes into it.
func (in *reading) chainOf(t *tree, way lifted.Variance) (types chain) {
	for i := range in.links {
		if typ, isKnown := in.at(i, t, way); isKnown {
			types = append(types, typ)
		}
	}
	if way == lifted.Contravariant {
		slices.Reverse(types)
	}
	return types
}

// at fills in a type of the rule from one link, with "?" where the chain runs the wrong way.
// Where it is invariant, all the links are about one type, which is their ⊓.
func (in *reading) at(i int, t *tree, way lifted.Variance) (typ typing.Type, isKnown bool) {
	switch found := in.links[i][t.Number]; {
	case t.Is(notation.Meta) && found.typ != nil && found.way == lifted.Invariant:
		typ = found.typ
		for _, other := range in.links {
			if more := other[t.Number].typ; more != nil {
				typ = cmp.Or(in.Gradual.Both(typ, more), typ)
			}
		}
		return typ, true
	case t.Is(notation.Meta) && found.typ != nil && found.way == way:
		return found.typ, true
	case t.Is(notation.Substitute):
		with, isKnown := in.at(i, t.Parts[1], lifted.Covariant)
		if !isKnown {
			with = cmp.Or(in.Evaluate(&in.fixed, t.Parts[1]), with)
		}
		typ, isKnown = in.at(i, t.Parts[0], way)
		return typ.Substitute(notation.Replacement{With: with, Name: in.fixed.Atom(t.Parts[2], "X")}), isKnown
	case t.Is(notation.Both):
		for _, part := range t.Parts {
			if typ, isKnown = in.at(i, part, way); isKnown {
				return typ, true
			}
		}
	case t.Is(notation.Declared) && t.Form.Row == nil:
		parts, atoms := slices.Clone(t.Parts), []*tree(nil)
		for slot, part := range t.Parts {
			if sort := t.Form.Slots[slot]; sort.Kind == notation.TypeNames {
				parts[slot], atoms = sort.Unknown, append(atoms, in.fixed.Atom(part, "X"))
				continue
			}
			filled, known := in.at(i, part, way*in.Order.SlotVariance(t.Form, slot))
			parts[slot], isKnown = filled.Closed(atoms...), isKnown || known
		}
		if isKnown {
			return notation.New(t.Form, parts...), true
		}
	}
	return t.Sort().Unknown, false
}

// withoutComponents blanks the parts of a type that a value's rule hands to its components.
func withoutComponents(rule *rules.Rule, pattern, t *tree) *tree {
	inPremises := func(meta *tree) bool {
		return slices.ContainsFunc(rule.Premises, func(p *rules.Premise) bool {
			return slices.ContainsFunc(append(p.Uses(), p.Arguments[0], p.Arguments[1]), func(side *tree) bool { return mentions(side, meta) })
		})
	}
	switch {
	case !slices.ContainsFunc(pattern.Metas(), inPremises):
		return t
	case !pattern.Is(notation.Declared) || pattern.Form != t.Form || t.Form.Binders(len(t.Parts)-1) > 0:
		return t.Form.Sort.Unknown
	}
	slot := -1
	return t.Map(func(part *tree) *tree {
		if slot++; !part.IsType() {
			return part
		}
		return withoutComponents(rule, pattern.Parts[slot], part)
	})
}

func mentions(t, meta *tree) bool {
	return slices.ContainsFunc(t.Metas(), func(other *tree) bool { return other.Number == meta.Number })
}
