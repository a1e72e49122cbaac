package lifted

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// Aligned has the parts of two types with one head, side by side. Every operation on types
// goes through it, and so none needs to know of rows.
//
// A row counts as a constructor with a part for every label: Present T, or Absent, or "?" if the
// row is open and does not list the label. Its parts are the form's other slots, then one part
// for all the labels that neither type lists, and then one for each label that either does.
type Aligned struct {
	Left, Right []Type

	// Labels has the label of each of the last parts.
	Labels []*notation.Tree
	model  Type
}

// Align lines up the parts of two types that have the same head.
func Align(a, b Type) Aligned {
	if a.Form.Row == nil {
		return Aligned{Left: a.Parts, Right: b.Parts, model: a}
	}
	labels := MergeLabels(Labels(a), Labels(b))
	return Aligned{PartsAt(a, labels), PartsAt(b, labels), labels, a}
}

// Labels lists the labels of a type's row, in order.
func Labels(t Type) []*notation.Tree {
	labels := make([]*notation.Tree, t.Form.Entries)
	for i := range labels {
		labels[i] = t.Label(i)
	}
	return labels
}

// MergeLabels returns the union of two ordered lists of labels.
func MergeLabels(a, b []*notation.Tree) []*notation.Tree {
	merged := make([]*notation.Tree, 0, max(len(a), len(b)))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Text > b[0].Text:
			merged, b = append(merged, b[0]), b[1:]
		case a[0].Text == b[0].Text:
			b = b[1:]
		default:
			merged, a = append(merged, a[0]), a[1:]
		}
	}
	return append(append(merged, a...), b...)
}

// PartsAt returns the parts of a type as [Aligned] has them. The labels must include its own.
func PartsAt(t Type, labels []*notation.Tree) []Type {
	row := t.Form.Row
	if row == nil {
		return t.Parts
	}
	unlisted := row.Fields.Unknown
	if t.Form.Spread != notation.Open {
		unlisted = notation.New(row.Absent).At(t.Span)
	}
	parts := slices.Concat(t.Parts[:row.First], t.Parts[row.First+t.Form.Entries*row.Width:], []Type{unlisted})
	entry := 0
	for _, label := range labels {
		part := unlisted
		if entry < t.Form.Entries && t.Label(entry).Text == label.Text {
			part = notation.New(row.Present, t.EntryType(entry))
			part.Span = label.Span
			entry++
		}
		parts = append(parts, part)
	}
	return parts
}

// Rebuild returns the head over new parts, or nil if one is missing. A row with "?" for some
// label is open, and forgets which labels were absent.
func (p Aligned) Rebuild(parts []Type) Type {
	form := p.model.Form
	switch {
	case slices.Contains(parts, nil):
		return nil
	case slices.Equal(parts, p.Left):
		return p.model
	case form.Row == nil:
		return notation.New(form, parts...)
	}
	others := len(parts) - len(p.Labels) - 1
	var entries []Type
	spread := notation.Exact
	for i, field := range parts[others:] {
		if field.Is(notation.Unknown) {
			spread = notation.Open
		} else if field.Form == form.Row.Present && i > 0 {
			entries = append(entries, form.Row.NewEntry(p.Labels[i-1], field.Parts[0])...)
		}
	}
	first := form.Row.First
	built := notation.New(form.WithRow(len(entries)/form.Row.Width, spread), slices.Concat(parts[:first], entries, parts[first:others])...)
	if form.IsNumbered() {
		return p.upToFirstLoss(built, parts[others+1:])
	}
	return built
}

// upToFirstLoss ends a numbered row at the first entry that it may have lost, as it does in a join with another.
func (p Aligned) upToFirstLoss(t Type, fields []Type) Type {
	first := -1
	for i, field := range fields {
		if field.Form != t.Form.Row.Present && (first < 0 || len(p.Labels[i].Text) < len(p.Labels[first].Text)) {
			first = i
		}
	}
	switch {
	case first < 0:
		return t
	case fields[first].Is(notation.Unknown):
		return t.Before(p.Labels[first], notation.Open)
	}
	return t.Before(p.Labels[first], notation.Exact)
}

// Zip combines the parts of two types that have the same head.
func Zip(a, b Type, combine func(a, b Type) Type) Type {
	aligned := Align(a, b)
	parts := make([]Type, len(aligned.Left))
	for i := range parts {
		parts[i] = combine(aligned.Left[i], aligned.Right[i])
	}
	return aligned.Rebuild(parts)
}

// SameHead reports whether two types have one constructor, or are one constant or variable.
func SameHead(a, b Type) bool { return a.Form.Head() == b.Form.Head() }

// PartOf returns which of the aligned parts is in a slot of a declared form, outside its row.
func PartOf(f *notation.Form, slot int) int {
	if f.Row != nil && slot >= f.Row.First {
		return slot - f.Row.Width
	}
	return slot
}
