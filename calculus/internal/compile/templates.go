package compile

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A Template is a part of the right side, with the places of what it uses.
type Template struct {
	rules.Template
	Parts        []*Template
	Replacements []Replacement

	// The term of a Use or an Itself is in the Register or, if Slot is not -1, in that slot of the form there.
	Register, Slot int

	// Sums has that of a Number, or by slot those of a form that is built.
	Sums []*Sum
	// IsFixed is set if a form has the same casts each time: no name, annotation or label in it comes
	// from the left side. IsOpen is set if it binds a name, or stands under one that the step binds.
	IsFixed, IsOpen bool
}

// A Replacement is what is put for a name.
type Replacement struct {
	rules.Replacement
	Term *Template
}

// template compiles one that may be nil.
func (x *compiler) template(derived *rules.Template) *Template { return x.templateIn(derived, false) }

func (x *compiler) templateIn(derived *rules.Template, isUnderBinder bool) *Template {
	if derived == nil {
		return nil
	}
	t := &Template{Template: *derived, Slot: -1, IsFixed: !derived.Tree.Ranges() && !derived.Updates(), IsOpen: isUnderBinder}
	switch p := derived.Of; derived.Kind {
	case rules.Use, rules.Itself:
		t.Register = p.Index
		if p.Kind == rules.AnyTerm && isInPlace(p) {
			t.Register, t.Slot = p.Parent.Index, p.Slot
		}
	case rules.Number:
		t.Sums = []*Sum{x.sum(derived.Tree)}
	case rules.Variable:
		x.need(derived.Tree)
	case rules.Build:
		x.build(t)
	}
	for _, r := range derived.Replacements {
		if r.Type != nil {
			x.need(r.Type)
			x.step.KeepsLeaves = true
		}
		t.Replacements = append(t.Replacements, Replacement{r, x.templateIn(r.Term, isUnderBinder && derived.UnderBinder)})
	}
	return t
}

func (x *compiler) build(t *Template) {
	form := t.Tree.Form
	t.Parts, t.Sums, t.IsOpen = make([]*Template, len(form.Slots)), make([]*Sum, len(form.Slots)), t.IsOpen || form.IsBinder()
	for slot, sort := range form.Slots {
		leaf := t.Tree.Parts[slot]
		switch sort.Kind {
		case notation.Terms:
			t.Parts[slot] = x.templateIn(t.Template.Parts[slot], t.IsOpen)
			t.IsFixed = t.IsFixed && (t.Parts[slot].Kind != rules.Build || t.Parts[slot].IsFixed)
			continue
		case notation.Numbers:
			t.Sums[slot] = x.sum(leaf)
		default:
			x.need(leaf)
			x.step.KeepsLeaves = true
		}
		t.IsFixed = t.IsFixed && leaf.Metas() == nil
	}
}
