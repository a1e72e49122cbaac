package lifted

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// Evidence sums up a chain of types S₁, …, Sₙ: its first head, its last head, and the
// parts if a constructor occurs. The chain is plausible if it has members
// τ₁ <: … <: τₙ, and [Order.Compose] fails exactly when it stops being so.
//
// The zero Evidence is that of "?". The evidence of one type is that type, whose parts are made
// when they are first asked for. So only one goroutine uses a piece of evidence.
type Evidence struct{ *summary }

type summary struct {
	first, last Link
	shape       Link   // the constructor, if the chain has one
	isPartial   bool   // see bounds.go
	single      bool   // whether the chain is first.Type alone
	variables   bool   // whether it has a free one
	forks       bool   // whether it or a part has alternatives
	id          uint32 // under which a [Composer] remembers it, or 0

	// parts are those of the constructor, as [Aligned] has them for these labels.
	parts  []Evidence
	labels []*notation.Tree

	// alternatives, if there are any, say all that the evidence does (evidence_alternatives.go).
	alternatives []Evidence

	size, reach int // as for a type

	// These make most casts quick. constant is set if the chain is one type that has no parts.
	constant, lastHead *notation.Form
	absorbs            Evidence // the last that was composed with this and added nothing
}

// A Link is a head of a chain: the node of a type, and the term that was cast to that type.
type Link struct {
	Type   Type
	Origin *source.Span
}

func (l Link) head() *notation.Form {
	if l.Type == nil {
		return nil
	}
	return l.Type.Form.Head()
}

// Of returns the evidence of the chain that holds only t.
func Of(t Type, origin *source.Span) Evidence {
	if t == nil || t.Is(notation.Unknown) {
		return Evidence{}
	}
	link := Link{t, origin}
	if t.IsAlternatives() {
		return ofAlternatives(link)
	}
	s := &summary{first: link, last: link, single: true, lastHead: t.Form, size: t.Size(), variables: t.HasVariables(), forks: t.HasAlternatives(), reach: t.Reach()}
	if len(t.Parts) > 0 || t.Form.Row != nil {
		s.shape = link
	} else {
		s.constant = t.Form
	}
	return Evidence{s}
}

// Around returns evidence with a declared constructor, and the given parts in its slots outside
// any row. Of a row it says that it has some labels, which are in order, and gives their parts too.
func (o *Order) Around(constructor *notation.Form, origin *source.Span, parts []Evidence, labels []*notation.Tree, entries []Evidence) Evidence {
	if row := constructor.Row; row != nil {
		parts = append(slices.Clip(parts), Evidence{})
		for _, entry := range entries {
			parts = append(parts, o.Around(row.Present, origin, []Evidence{entry}, nil, nil))
		}
	}
	link := Link{o.Ground(constructor), origin}
	return summarize(link, link, link, labels, parts)
}

func summarize(first, last, constructor Link, labels []*notation.Tree, parts []Evidence) Evidence {
	s := &summary{first: first, last: last, shape: constructor, labels: labels, parts: parts, size: 1, lastHead: last.head()}
	for _, end := range [...]Type{first.Type, last.Type} {
		if end != nil && len(end.Parts) == 0 {
			s.variables, s.reach = s.variables || end.HasVariables(), max(s.reach, end.Reach())
		}
	}
	form := constructor.head()
	for i, part := range parts {
		s.size = min(s.size+part.Size(), endless)
		if !part.IsUnknown() {
			s.forks = s.forks || part.forks
			s.variables, s.reach = s.variables || part.variables, max(s.reach, part.reach-form.Binders(slotOf(form, i)))
		}
	}
	return Evidence{s}
}

// IsUnknown reports whether e constrains nothing.
func (e Evidence) IsUnknown() bool { return e.summary == nil }

// Size counts about as many nodes as e has when it is written out.
func (e Evidence) Size() int {
	if e.IsUnknown() {
		return 1
	}
	return e.size
}

// has reports whether a constructor is in the chain, and makes its parts if so.
func (e Evidence) has(constructor *notation.Form) bool {
	if e.IsUnknown() || e.shape.head() != constructor {
		return false
	}
	if e.parts == nil {
		t := e.shape.Type
		if constructor.Row != nil {
			e.labels = Labels(t)
		}
		for _, part := range PartsAt(t, e.labels) {
			e.parts = append(e.parts, Of(part, e.shape.Origin))
		}
	}
	return true
}

// Part returns the evidence for one of a constructor's [Aligned] parts: that of "?" if the
// constructor is not in the chain.
func (e Evidence) Part(constructor *notation.Form, i int) Evidence {
	if e.summary != nil && e.parts != nil && e.shape.Type.Form == constructor || e.has(constructor) {
		return e.parts[i]
	}
	if e.IsAlternatives() {
		return e.each(func(e Evidence) Evidence { return e.Part(constructor, i) })
	}
	return Evidence{}
}

// UpToConstructor ends the chain at its constructor, if it goes on to a constant such as Top.
func (e Evidence) UpToConstructor() Evidence {
	if e.IsAlternatives() {
		return e.each(Evidence.UpToConstructor)
	}
	if e.IsUnknown() || e.shape.Type == nil || e.last.head() == e.shape.head() {
		return e
	}
	return summarize(e.first, e.shape, e.shape, e.labels, e.parts)
}

// Entry returns the evidence for the type that a row has at a label.
func (e Evidence) Entry(constructor *notation.Form, label string) Evidence {
	if e.IsAlternatives() {
		return e.each(func(e Evidence) Evidence { return e.Entry(constructor, label) })
	}
	if !e.has(constructor) {
		return Evidence{}
	}
	i, _ := e.find(label)
	return e.parts[i].Part(constructor.Row.Present, 0)
}

// Forget returns e without what it says of the type at a label. The row is the one at which a pattern ranges.
func (e Evidence) Forget(pattern *notation.Tree, label string) Evidence {
	form := pattern.Form
	switch {
	case e.IsAlternatives():
		return e.each(func(e Evidence) Evidence { return e.Forget(pattern, label) })
	case !pattern.Is(notation.Declared) || !e.has(form.Head()):
		return e
	}
	parts := slices.Clone(e.parts)
	if form.Row == nil {
		for i, part := range parts {
			parts[i] = part.Forget(pattern.Parts[i], label)
		}
	} else if i, isListed := e.find(label); isListed && parts[i].has(form.Row.Present) {
		parts[i] = summarize(parts[i].first, parts[i].last, parts[i].shape, nil, []Evidence{{}})
	}
	return summarize(e.first, e.last, e.shape, e.labels, parts)
}

// find returns which part is for a label: its own if it is listed, or else the one for all others.
func (e Evidence) find(label string) (part int, listed bool) {
	i, listed := slices.BinarySearchFunc(e.labels, label, func(l *notation.Tree, text string) int { return strings.Compare(l.Text, text) })
	if !listed {
		i = -1
	}
	return len(e.parts) - len(e.labels) + i, listed
}

// partsAt returns a constructor's parts for some labels, which include those of e.
func (e Evidence) partsAt(constructor *notation.Form, labels []*notation.Tree) []Evidence {
	unlabelled := len(constructor.Slots)
	if constructor.Row != nil {
		unlabelled += 1 - constructor.Row.Width
	}
	switch {
	case !e.has(constructor):
		return make([]Evidence, unlabelled+len(labels))
	case len(labels) == len(e.labels):
		return e.parts
	}
	parts := slices.Clone(e.parts[:unlabelled])
	for _, label := range labels {
		i, _ := e.find(label.Text)
		parts = append(parts, e.parts[i])
	}
	return parts
}

// labelsOf returns the labels that either of two chains lists for a constructor.
func labelsOf(constructor *notation.Form, a, b Evidence) (labels []*notation.Tree) {
	for _, e := range []Evidence{a, b} {
		if constructor.Row != nil && e.has(constructor) {
			labels = MergeLabels(labels, e.labels)
		}
	}
	return labels
}
