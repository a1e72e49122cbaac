package lifted

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// Show writes e as the shortest chain that has it, in angle brackets: ⟨Nat <: Int⟩. In a row, a
// label that some type of the chain lacks has "—" for that type: ⟨{a: Int, b: (Int <: —)}⟩.
// Partial evidence says what it is at most, or at least: ⟨≥ Mid⟩.
func (o *Order) Show(e Evidence) string {
	return o.Grammar.Print(e.Tree())
}

// Tree is what [Order.Show] prints.
func (e Evidence) Tree() *notation.Tree {
	room := 200
	return notation.InAngles(e.tree(&room))
}

var (
	chains  = notation.NewSort(notation.Types)
	chain   = notation.NewSign(chains, notation.Operator, notation.Loosest, "_ <: _")
	grouped = notation.NewSign(chains, notation.Operator, notation.Closed, "(_)")
	limits  = [...]*notation.Form{notation.NewSign(chains, notation.Operator, notation.Closed, "≤ _"), notation.NewSign(chains, notation.Operator, notation.Closed, "≥ _")}
	absent  = notation.Literally("—")
)

func (e Evidence) tree(room *int) *notation.Tree {
	if e.IsUnknown() {
		return notation.Literally("?")
	}
	*room--
	if *room < 0 {
		return notation.Literally("…")
	}
	if e.alternatives != nil {
		return e.alternativesTree(func(e Evidence) *notation.Tree { return e.tree(room) })
	}
	if e.isPartial {
		var bounds []*notation.Tree
		for i, link := range []Link{e.first, e.last} {
			if link.Type != nil {
				bounds = append(bounds, notation.New(limits[i], e.stage(link.Type, room)))
			}
		}
		return notation.List(bounds)
	}
	var whole *notation.Tree
	var previous *notation.Form
	for _, link := range []Link{e.first, e.shape, e.last} {
		if link.Type == nil || link.head() == previous {
			continue
		}
		previous = link.head()
		if stage := e.stage(link.Type, room); whole == nil {
			whole = stage
		} else {
			whole = notation.New(chain, whole, stage)
		}
	}
	return whole
}

// stage writes one head of the chain, over the evidence for its parts.
func (e Evidence) stage(t Type, room *int) *notation.Tree {
	form := t.Form.Head()
	isField := form.Role == notation.Declared && len(form.Sort.Roots) == 0
	switch {
	case isField && len(t.Parts) == 0:
		return absent
	case !e.has(form):
		return t
	case isField:
		return e.parts[0].tree(room)
	}
	unlabelled := len(e.parts) - len(e.labels)
	var parts []*notation.Tree
	for i, part := range e.parts[:min(len(e.parts), unlabelled+max(*room, 0))] {
		shown := part.tree(room)
		if shown.Form == chain {
			shown = notation.New(grouped, shown)
		} else if slot := slotOf(form, i); form.Slots[slot].Kind == notation.TypeNames {
			shown = t.Parts[t.Form.Slot(slot, 0)]
		}
		parts = append(parts, shown)
	}
	if form.Row == nil {
		return notation.New(form, parts...)
	}
	spread := notation.Exact
	if len(parts) < len(e.parts) {
		spread = notation.Among
	} else if e.parts[unlabelled-1].IsUnknown() {
		spread = notation.Open
	}
	var entries [][]*notation.Tree
	for i, field := range parts[unlabelled:] {
		entries = append(entries, form.Row.NewEntry(e.labels[i], field))
	}
	return notation.New(form.WithRow(0, spread), slices.Clone(parts[:unlabelled-1])...).WithEntries(entries, spread)
}
