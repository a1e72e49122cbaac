package plain

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// Here a cast is a chain of types, in full. Each expression for evidence is worked out on those,
// link by link, without the summaries that the machine composes.

// chainOf returns the types that a proof, which may be nil, takes a value through.
func (m *match) chainOf(c *rules.Cast) (types chain) {
	if c == nil {
		return nil
	}
	switch c.Kind {
	case rules.Hypothesis:
		if v := m.found[m.at(c.Of)].term; v != nil && v.isValue {
			types = chainAt(c.Of, v)
		}
	case rules.PartOf:
		types = m.partOf(m.chainOf(c.Parts[0]), c.Turn)
	case rules.Composed:
		for _, part := range c.Parts {
			types = slices.Concat(types, m.chainOf(part))
		}
		m.mustBePlausible(types)
	case rules.Constructed:
		types = m.constructed(c)
	case rules.Applied:
		evidence := mapped(c.Parts, func(part *rules.Cast) lifted.Evidence { return m.mustBePlausible(m.chainOf(part)) })
		types = chain{m.standIn(m.Applied(c.Tree.Form, evidence, nil), c.Tree.Form.Sort)}
	case rules.Forgotten:
		types = mapped(m.chainOf(c.Parts[0]), func(t *tree) *tree { return m.forget(t, c.Tree, m.leaves.Label(c.Turn.Label).Text) })
	case rules.Instantiated:
		types = m.opened(c)
	case rules.OfType:
		types = chain{m.leaf(c.Tree)}
	}
	return types
}

// partOf goes into each type of a chain that has the constructor. In a contravariant place the chain
// runs backwards. In an invariant one all its types describe one and the same.
func (m *match) partOf(whole chain, turn rules.Turn) (parts chain) {
	sort := turn.Head.Slots[turn.Slot]
	if slices.ContainsFunc(whole, m.hasWays) {
		ofParts := mapped(m.ways(whole), func(way chain) lifted.Evidence { return m.mustBePlausible(m.partOf(way, turn)) })
		return chain{m.standIn(m.Order.Any(ofParts...), sort)}
	}
	label := ""
	if turn.Label != nil && m.leaves.Label(turn.Label) != nil {
		label = m.leaves.Label(turn.Label).Text
	}
	for _, t := range whole {
		entry, isListed := 0, t.Form.Head() == turn.Head
		if isListed && turn.Label != nil {
			entry, isListed = t.Find(label)
		}
		switch e, standsIn := m.standIns[t.Form]; {
		case standsIn && turn.Label != nil:
			parts = append(parts, m.standIn(e.Entry(turn.Head, label), sort))
		case standsIn:
			parts = append(parts, m.standIn(e.Part(turn.Head, turn.Part), sort))
		case isListed:
			parts = append(parts, t.Parts[t.Form.Slot(turn.Slot, entry)])
		}
	}
	switch m.Order.SlotVariance(turn.Head, turn.Slot) {
	case lifted.Contravariant:
		slices.Reverse(parts)
	case lifted.Invariant:
		parts = chain{m.oneType(parts, sort)}
	}
	return parts
}

func (r *run) hasWays(link *tree) bool {
	return link.IsAlternatives() || r.standIns[link.Form].IsAlternatives()
}

// ways lists the plausible chains that take one alternative of each link. It gives up if there are many, or none.
func (r *run) ways(whole chain) []chain {
	const most = 32
	ways := []chain{nil}
	for _, link := range whole {
		alternatives := lifted.Alternatives(link)
		if e, standsIn := r.standIns[link.Form]; standsIn {
			alternatives = mapped(e.Alternatives(), func(e lifted.Evidence) *tree { return r.standIn(e, link.Form.Sort) })
		}
		var longer []chain
		for _, way := range ways {
			for _, alternative := range alternatives {
				next := append(slices.Clip(way), alternative)
				if _, isPlausible := r.compose(next); isPlausible {
					longer = append(longer, next)
				}
			}
		}
		if longer == nil || len(longer) > most {
			r.fail(Undecided)
			return []chain{nil}
		}
		ways = longer
	}
	return ways
}

// oneType returns all that some types say, given that they describe the same.
func (r *run) oneType(types chain, sort *notation.Sort) *tree {
	one := sort.Unknown
	for _, t := range types {
		one = cmp.Or(r.Gradual.Both(one, t), one)
		if r.hasStandIn(t) {
			r.fail(Undecided)
		}
	}
	return one
}

func (m *match) opened(c *rules.Cast) chain {
	var instances []*tree
	for i, variable := range c.Variables {
		instances = append(instances, m.oneType(m.chainOf(c.Parts[i+1]), variable.Form.Sort.Ranges))
	}
	return mapped(m.chainOf(c.Parts[0]), func(body *tree) *tree {
		if m.hasStandIn(body) {
			m.fail(Undecided)
		}
		return body.Opened(instances...)
	})
}

// constructed makes a link for each link of a part, with "?" for the other parts.
func (m *match) constructed(c *rules.Cast) (types chain) {
	form := c.Tree.Form
	ground := m.Order.Ground(form)
	for slot, part := range c.Parts {
		declared, entry := form.DeclaredSlot(slot)
		addLinks := func() bool {
			links := slices.Clone(m.chainOf(part))
			if m.Order.SlotVariance(form, slot) == lifted.Contravariant {
				slices.Reverse(links)
			}
			for _, link := range links {
				link = link.Closed(c.Variables[:form.Binders(slot)]...)
				if form.InEntry(declared) {
					types = append(types, ground.WithEntries([][]*tree{form.Row.NewEntry(m.leaves.Label(c.Labels[entry]), link)}, notation.Open))
				} else {
					types = append(types, ground.WithPart(ground.Form.Slot(declared, 0), link))
				}
			}
			return true
		}
		if isInRow := form.InEntry(declared); part != nil && (!isInRow || c.Labels[entry] != nil) {
			m.leaves.For(isInRow && c.Labels[entry].Family, addLinks)
		}
	}
	return types
}

// forget puts "?" at a label, in the row at which a pattern ranges.
func (r *run) forget(t, pattern *tree, label string) *tree {
	switch {
	case t.IsAlternatives() || t.Is(notation.Verbatim):
		r.fail(Undecided)
	case !pattern.Is(notation.Declared) || !lifted.SameHead(t, pattern):
	case t.Form.Row == nil:
		for slot, part := range t.Parts {
			t = t.WithPart(slot, r.forget(part, pattern.Parts[slot], label))
		}
	default:
		if entry, isListed := t.Find(label); isListed {
			return t.WithPart(t.Form.Slot(t.Form.Row.TypeSlot(), entry), t.EntryType(entry).Form.Sort.Unknown)
		}
	}
	return t
}

// chainAt returns the chain of a value as a pattern reads it.
func chainAt(p *rules.Pattern, v *term) chain {
	if p.Afresh == nil {
		return v.chain
	}
	return mapped(v.chain, func(t *tree) *tree { return afresh(t, p.Afresh) })
}

// afresh puts what all values have in common in the place of what a type has there.
func afresh(t, common *tree) *tree {
	switch {
	case common.IsPrecise():
		return common
	case t.IsAlternatives():
		return lifted.AnyOf(mapped(lifted.Alternatives(t), func(t *tree) *tree { return afresh(t, common) }))
	case t.Form != common.Form:
		return t
	}
	slot := -1
	return t.Map(func(part *tree) *tree {
		slot++
		return afresh(part, common.Parts[slot])
	})
}

// standIn returns a link for the join of two chains, or for several ways through one, which is no chain of
// types. A test holds the evidence for a join to the joins of members.
func (r *run) standIn(e lifted.Evidence, sort *notation.Sort) *tree {
	if e.IsUnknown() {
		return sort.Unknown
	}
	form := &notation.Form{Sort: sort, Role: notation.Verbatim}
	r.standIns[form] = e
	return notation.New(form)
}

func (r *run) hasStandIn(t *tree) bool {
	return len(r.standIns) > 0 && t.First(func(part *tree) bool { return part.Is(notation.Verbatim) }) != nil
}

func (r *run) evidenceOf(t *tree) lifted.Evidence {
	switch {
	case t == nil || !r.hasStandIn(t):
		return lifted.Of(t, nil)
	case t.Is(notation.Verbatim):
		return r.standIns[t.Form]
	case t.Form.Row != nil || t.IsAlternatives():
		r.fail(Undecided)
		return lifted.Evidence{}
	}
	return r.Order.Around(t.Form, nil, mapped(t.Parts, r.evidenceOf), nil, nil)
}

// compose goes along a whole chain, one type at a time. The law evidence-exact checks that this
// fails just when no members of the types are a chain of subtypes.
func (r *run) compose(types chain) (e lifted.Evidence, isPlausible bool) {
	for _, t := range types {
		var conflict *lifted.Conflict
		e, conflict = r.Order.Compose(e, r.evidenceOf(t))
		if conflict != nil {
			return e, false
		}
	}
	return e, true
}

func (r *run) mustBePlausible(types chain) lifted.Evidence {
	e, isPlausible := r.compose(types)
	if !isPlausible {
		r.fail(source.Cast)
	}
	return e
}

// cast appends types to the chain of a value. The run fails if that is no longer plausible.
func (r *run) cast(v *term, types chain) *term {
	const longest = 200
	v = new(*v)
	for _, t := range types {
		if t != nil && !t.Is(notation.Unknown) && (len(v.chain) == 0 || !notation.Equal(t, v.chain[len(v.chain)-1])) {
			v.chain = append(slices.Clip(v.chain), t)
		}
	}
	if len(v.chain) > longest || slices.ContainsFunc(types, func(t *tree) bool { return t != nil && t.Size() > longest }) {
		r.fail(Undecided)
	} else {
		r.mustBePlausible(v.chain)
	}
	return v
}
