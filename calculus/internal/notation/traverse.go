package notation

import "slices"

// A pattern and the trees that it stands for differ in two ways. The pattern has one entry for a
// whole row, or picks an entry by its label. And it names the variables that it binds, where a
// tree has its own names or none. This file is the one place that bridges both:
//
//   - [Valuation.Pair] goes down: it lays the parts of a pattern beside those of a tree.
//   - [Valuation.Build] goes up: it makes the pattern's form over new parts.
//
// Each takes one level, and calls back for the parts. Whatever matches or fills in a pattern says
// what to do at a metavariable, and leaves the forms to these two.

// Pair reports whether a tree has the form of a pattern, and whether holds is true of each part of
// the pattern and the tree's part for it. Binders are opened, with one variable for both sides.
//
// If lifted, an open row may have any entries: it has "?" for a label that it does not list.
func (v *Valuation) Pair(pattern, t *Tree, lifted bool, holds func(pattern, part *Tree) bool) bool {
	form := t.Form
	switch {
	case pattern.Form.Head() != form.Head():
		return false
	case len(t.Parts) == 0 && form.Row == nil:
		return pattern.Text == t.Text && pattern.Number == t.Number
	}
	p := pairing{v, pattern, t, lifted, holds}
	for declared := range form.Head().Slots {
		switch {
		case !form.InEntry(declared):
			if !p.slots(pattern.Form.Slot(declared, 0), form.Slot(declared, 0)) {
				return false
			}
		case declared == form.Row.First && !p.rows():
			return false
		}
	}
	return true
}

type pairing struct {
	*Valuation
	pattern, tree *Tree
	lifted        bool
	holds         func(pattern, part *Tree) bool
}

// slots pairs what the pattern has in one slot with what the tree has in another.
func (p pairing) slots(written, found int) bool {
	pattern, part := p.pattern.Parts[written], p.tree.Parts[found]
	if kind := p.tree.Form.Slots[found].Kind; kind == Names || kind == TypeNames {
		return true // it counts only where it is bound
	}
	if p.pattern.Form.BindsRow() && p.pattern.Form.Spread != Exact { // its one name stands for all
		return p.holds(pattern, part)
	}
	names, ownNames := p.pattern.BoundIn(written), p.tree.BoundIn(found)
	variables := make([]*Tree, len(names))
	for i := range names {
		variables[i] = p.variableFor(names[i], ownNames[i])
		if variables[i].IsType() && part.Mentions(variables[i]) { // the pattern's binder would capture it
			return false
		}
	}
	return p.holds(p.pattern.open(pattern, names, variables), p.tree.open(part, ownNames, variables))
}

func (p pairing) variableFor(written, own *Tree) *Tree {
	switch sort := own.Form.Sort; {
	case sort.Kind != TypeNames:
		return &Tree{Form: own.Form, Text: own.Text, Number: nextSerial()}
	case written.Is(Meta):
		return p.Atom(written, own.Text)
	default:
		return NewAtom(sort.Ranges, own.Text)
	}
}

// open returns a part of t with some variables for the names that t binds in it.
func (t *Tree) open(part *Tree, names, variables []*Tree) *Tree {
	if t.IsType() {
		return part.Opened(variables...)
	}
	for i, name := range slices.Backward(names) { // a later name hides an earlier one
		part = part.Replace(name, variables[i])
	}
	return part
}

// rows pairs each entry of the pattern with that of the tree which has its label. The entries of a
// term keep their places, unless the pattern has dots.
func (p pairing) rows() bool {
	spread, form := p.pattern.Form.Spread, p.tree.Form
	isOpen := form.Spread == Open
	if !p.lifted && !spread.HasDots() && isOpen != (spread == Open) || spread.Ranges() && !p.takeLabels() {
		return false
	}
	paired := map[int]bool{}
	pairEntry := func(written int) bool {
		label := p.Label(p.pattern.Label(written))
		if label == nil {
			return false
		}
		found, isListed := p.tree.Find(label.Text)
		if !isListed {
			return isOpen && p.lifted && p.holds(p.pattern.EntryType(written), form.Row.Present.Slots[0].Unknown)
		}
		paired[found] = true
		if spread == Exact && !p.tree.IsType() && found != written {
			return false
		}
		for declared := form.Row.First; form.InEntry(declared); declared++ {
			if declared != form.Row.Label && !p.slots(p.pattern.Form.Slot(declared, written), form.Slot(declared, found)) {
				return false
			}
		}
		return true
	}
	for written := range p.pattern.Form.Entries {
		if !p.For(spread.Ranges(), func() bool { return pairEntry(written) }) {
			return false
		}
	}
	return len(paired) == form.Entries || spread.HasDots() || spread == Open && p.lifted
}

// takeLabels gives the pattern's family of labels those of the tree, unless it has its values.
func (p pairing) takeLabels() bool {
	family := p.pattern.Label(0)
	if !family.Family || p.HasRow() && (p.row.entries == 0 || p.row.members[family.Number] != nil) {
		return p.HasRow()
	}
	if !p.SetEntries(p.tree.Form.Entries) {
		return false
	}
	p.row.open = p.tree.Form.Spread == Open
	entries, row := p.tree.InOrder(), p.tree.Form.Row
	return p.ForEach(func() bool {
		p.Set(family, entries[p.Entry][row.Label-row.First])
		return true
	})
}

// Build returns the form of a pattern over what fill makes of each of its parts. It writes a row
// out, and closes the binders of a type. It returns nil if fill does, or if a label comes twice.
//
// Of a row that is not wholly known it lists what is: it leaves out an entry whose label is filled
// with "?", and the row is then open. Dots stay dots.
func (v *Valuation) Build(pattern *Tree, fill func(*Tree) *Tree) *Tree {
	form := pattern.Form
	if form.Row == nil {
		parts := v.fillSlots(pattern, 0, len(pattern.Parts), fill)
		if slices.Contains(parts, nil) {
			return nil
		}
		return New(form, parts...)
	}
	first, width := form.Row.First, form.Row.Width
	before, after := v.fillSlots(pattern, 0, first, fill), v.fillSlots(pattern, first+form.Entries*width, len(pattern.Parts), fill)
	isOpen := form.Spread == Open || form.Spread.Ranges() && (!v.HasRow() || v.row.open)
	var entries [][]*Tree
	for entry := range form.Entries {
		isFilled := v.For(form.Spread.Ranges(), func() bool {
			parts := v.fillSlots(pattern, first+entry*width, first+(entry+1)*width, fill)
			if slices.Contains(parts, nil) {
				return false
			}
			if parts[form.Row.Label-first].Is(Unknown) {
				isOpen = true
			} else {
				entries = append(entries, parts)
			}
			return true
		})
		if !isFilled {
			return nil
		}
	}
	outside, spread := slices.Concat(before, after), Exact
	switch {
	case slices.Contains(outside, nil):
		return nil
	case form.Spread.HasDots():
		spread = Among
	case isOpen:
		spread = Open
	}
	built := New(form.WithRow(0, Exact), outside...).WithEntries(entries, spread)
	if _, repeated := built.RepeatedLabel(); repeated != nil {
		return nil
	}
	return built
}

func (v *Valuation) fillSlots(pattern *Tree, from, to int, fill func(*Tree) *Tree) []*Tree {
	parts := make([]*Tree, 0, to-from)
	for slot := from; slot < to; slot++ {
		parts = append(parts, v.fillSlot(pattern, slot, fill))
	}
	return parts
}

// fillSlot relies on fill to give an atom for the name of a type variable, and the same each time.
func (v *Valuation) fillSlot(pattern *Tree, slot int, fill func(*Tree) *Tree) *Tree {
	part := fill(pattern.Parts[slot])
	if !pattern.Form.binds || part == nil {
		return part
	}
	if sort := pattern.Form.Slots[slot]; sort.Kind == TypeNames {
		return NewHint(sort, part.WrittenName())
	}
	var atoms []*Tree
	for _, name := range pattern.BoundIn(slot) {
		atoms = append(atoms, fill(name))
	}
	return part.Closed(atoms...)
}

// Members lists what fill makes of some arguments of a join or its kin, with "T1, ..., Tn" written
// out. The further members of a family that an open row may have count as one "?".
func (v *Valuation) Members(fill func(*Tree) *Tree, arguments ...*Tree) []*Tree {
	members := make([]*Tree, 0, 2)
	for _, argument := range arguments {
		if !argument.Is(Each) {
			members = append(members, fill(argument))
			continue
		}
		v.ForEach(func() bool {
			members = append(members, fill(argument.Parts[0]))
			return true
		})
		if v.HasRow() && v.row.open {
			members = append(members, argument.Form.Sort.Unknown)
		}
	}
	return members
}
