package notation

import (
	"slices"

	"example.com/agt/source"
)

// Besides "?", a sort of types may gain two kinds of gradual form:
//
//	γ(T1 ⊕ T2)  = γ(T1) ∪ γ(T2)            a union
//	γ(T1 +? T2) = T1 + T2 | T1 +1 T2       a choice of constructors
//
// Either is a short way to list some alternatives. Package lifted says what follows from that.

// IsAlternatives reports whether f is a union or a choice.
func (f *Form) IsAlternatives() bool { return f.Role == Union || f.Role == Choice }

// IsGradual reports whether f is a form that no precise type has.
func (f *Form) IsGradual() bool { return f.Role == Unknown || f.Spread == Open || f.IsAlternatives() }

// QuoteGradual names such a form in a message.
func (f *Form) QuoteGradual() string {
	if f.IsAlternatives() {
		return source.Quote(f.String())
	}
	return "`?`"
}

// IsAlternatives reports whether t is a union or a choice.
func (t *Tree) IsAlternatives() bool { return t.alternatives && t.Form.IsAlternatives() }

// HasAlternatives reports whether t holds a union or a choice.
func (t *Tree) HasAlternatives() bool { return t.alternatives }

// Under returns the parts of t under another form, at the same place.
func (t *Tree) Under(f *Form) *Tree {
	if f == t.Form {
		return t
	}
	changed := New(f, t.Parts...)
	changed.Span = t.Span
	return changed
}

// Heads lists the constructors of a choice. Any other form has just itself.
func (f *Form) Heads() (heads []*Form) {
	if f.Role != Choice {
		return []*Form{f}
	}
	for _, alternative := range f.Clause[1:] {
		heads = append(heads, alternative.Form)
	}
	return heads
}

// Covers reports whether each of another form's [Form.Heads] is one of f's.
func (f *Form) Covers(other *Form) bool {
	heads := f.Heads()
	return !slices.ContainsFunc(other.Heads(), func(head *Form) bool { return !slices.Contains(heads, head) })
}

// LeastChoice returns the choice with the fewest constructors that covers two forms, or nil.
func (s *Sort) LeastChoice(a, b *Form) (least *Form) {
	for _, f := range s.Added {
		if f.Role == Choice && f.Covers(a) && f.Covers(b) && (least == nil || len(f.Clause) < len(least.Clause)) {
			least = f
		}
	}
	return least
}

// HasUnion reports whether a program can write a union of the sort.
func (s *Sort) HasUnion() bool { return s.Union != nil && s.Union.Clause != nil }

// HasUnions reports whether it can of some sort.
func (g *Grammar) HasUnions() bool { return slices.ContainsFunc(g.Types, (*Sort).HasUnion) }

// SetUnion gives a sort its Union. The sorts of its parts get one that cannot be written, until they get their own.
func (s *Sort) SetUnion(union *Form) {
	s.Union = union
	for _, f := range s.Forms {
		parts := f.Slots
		if f.Row != nil {
			parts = append(slices.Clip(parts), f.Row.Fields)
		}
		for _, part := range parts {
			if part.Kind == Types && part.Union == nil {
				part.SetUnion(NewSign(part, Union, Loosest, "_ ∪ _"))
			}
		}
	}
}

// Joined puts a form with two slots between some trees, grouped so that it needs no parentheses.
func (f *Form) Joined(trees []*Tree) *Tree {
	last := len(trees) - 1
	switch {
	case last == 0:
		return trees[0]
	case f.Items[0].least > f.Level:
		return New(f, trees[0], f.Joined(trees[1:]))
	}
	return New(f, f.Joined(trees[:last]), trees[last])
}

// Written lists all the forms that the user gave a sort, static and gradual.
func (s *Sort) Written() []*Form { return slices.Concat(s.Forms, s.Added) }

// isUsers reports whether f is read and printed as the user declared it.
func (f *Form) isUsers() bool { return f.tokenRole() == Declared }

func (f *Form) tokenRole() Role {
	if f.IsAlternatives() {
		return Declared
	}
	return f.Role
}

// Repeats reports whether some items are those of f, but for the names of the slots.
func (f *Form) Repeats(items []Item) bool { return slices.EqualFunc(f.Items, items, sameItem) }
