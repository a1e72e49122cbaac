package lifted

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
)

// Evidence sums up a chain of types S₁, …, Sₙ: its first head, its last head, and the
// parts if a constructor occurs. The chain is plausible if it has members
// τ₁ <: … <: τₙ, and [Order.Compose] fails exactly when it stops being so.
//
// The zero Evidence is that of "?". The evidence of one type is that type, unopened,
// so it costs nothing until it is composed.
type Evidence struct {
	first Link
	rest  *summary // nil if the chain is first.Type alone
}

type summary struct {
	last, shape Link
	parts       []Evidence
	size        int
}

// A Link is a head of a chain: the node of a type, and the term that was cast to that type.
type Link struct {
	Type   Type
	Origin *source.Span
}

// Of returns the evidence of the chain that holds only t.
func Of(t Type, origin *source.Span) Evidence {
	if t == nil || t.Is(notation.Unknown) {
		return Evidence{}
	}
	return Evidence{first: Link{t, origin}}
}

// Around returns evidence with the given parts, under the constructor of t.
func Around(t Type, origin *source.Span, parts []Evidence) Evidence {
	link := Link{t, origin}
	return summarize(link, link, link, parts)
}

func summarize(first, last, constructor Link, parts []Evidence) Evidence {
	size := 1
	for _, part := range parts {
		size = min(size+part.size(), endless)
	}
	return Evidence{first, &summary{last, constructor, parts, size}}
}

// IsUnknown reports whether e constrains nothing.
func (e Evidence) IsUnknown() bool { return e.first.Type == nil }

func (e Evidence) size() int {
	switch {
	case e.rest != nil:
		return e.rest.size
	case e.IsUnknown():
		return 1
	}
	return e.first.Type.Size()
}

func (e Evidence) last() Link {
	if e.rest != nil {
		return e.rest.last
	}
	return e.first
}

func (e Evidence) shape() Link {
	switch {
	case e.rest != nil:
		return e.rest.shape
	case e.IsUnknown() || len(e.first.Type.Parts) == 0:
		return Link{}
	}
	return e.first
}

// Part returns the evidence for a parameter of a constructor: that of "?" if the
// constructor is not in the chain.
func (e Evidence) Part(constructor *notation.Form, i int) Evidence {
	switch link := e.shape(); {
	case link.Type == nil || link.Type.Form != constructor:
		return Evidence{}
	case e.rest != nil:
		return e.rest.parts[i]
	}
	return Of(e.first.Type.Parts[i], e.first.Origin)
}

// A Conflict names two links of a chain that cannot both hold.
type Conflict struct {
	// Sub would have to be below Super. If Reversed, Sub is the later of the two.
	Sub, Super Link
	Reversed   bool

	// Path leads from the conflict out to the whole type.
	Path []Turn
}

// A Turn goes into one parameter of a constructor.
type Turn struct {
	Constructor *notation.Form
	Part        int
}

// Compose returns the evidence of a's chain followed by b's. If b adds nothing, that is
// a itself. It is associative, which lets casts that wait for one value merge.
func (o *Order) Compose(a, b Evidence) (Evidence, *Conflict) {
	c := composition{Order: o}
	composed := c.compose(a, b, false)
	return composed, c.conflict
}

type composition struct {
	*Order
	done     shape.Memo[composing, Evidence]
	conflict *Conflict
}

type composing struct {
	a, b  Evidence
	exact bool
}

// compose needs a's last head below b's first. Inside an invariant parameter it is
// exact: it needs them equal, and so composes by ⊓.
func (c *composition) compose(a, b Evidence, exact bool) Evidence {
	switch {
	case a.IsUnknown():
		return b
	case b.IsUnknown(), a.rest == nil && b.rest == nil && a.first.Type == b.first.Type:
		return a
	}
	last := a.last()
	if sub, super := last.Type.Form, b.first.Type.Form; sub != super && (exact || !c.Below(sub, super)) {
		c.conflict = &Conflict{Sub: last, Super: b.first}
		return Evidence{}
	}
	if last.Type.Form != b.last().Type.Form {
		last = b.last()
	}
	constructor := cmp.Or(a.shape(), b.shape())
	if constructor.Type == nil {
		if last == a.last() {
			return a
		}
		return summarize(a.first, last, Link{}, nil)
	}
	return c.done.Do(min(a.size(), b.size()), composing{a, b, exact}, func() Evidence {
		form := constructor.Type.Form
		parts, changed := make([]Evidence, 0, 4), last != a.last() || constructor != a.shape()
		for i := range form.Slots {
			variance := c.Variance(form, i)
			if exact {
				variance = Invariant
			}
			earlier := a.Part(form, i)
			x, y := Directed(variance, earlier, b.Part(form, i))
			part := c.compose(x, y, variance == Invariant)
			if c.conflict != nil {
				c.conflict.Path = append(c.conflict.Path, Turn{form, i})
				c.conflict.Reversed = c.conflict.Reversed != (variance == Contravariant)
				return Evidence{}
			}
			if variance == Contravariant && Same(part, earlier) {
				part = earlier
			}
			parts, changed = append(parts, part), changed || part != earlier
		}
		if !changed {
			return a
		}
		return summarize(a.first, last, constructor, slices.Clone(parts))
	})
}

// Same reports whether a and b sum up the same facts, wherever those come from.
func Same(a, b Evidence) bool { return new(sameness).holds(a, b) }

type sameness struct{ shape.Memo[[2]Evidence, bool] }

func (s *sameness) holds(a, b Evidence) bool {
	head := func(link Link) *notation.Form {
		if link.Type == nil {
			return nil
		}
		return link.Type.Form
	}
	if a.first.Type == b.first.Type && a.rest == b.rest {
		return true
	}
	form := head(a.shape())
	if head(a.first) != head(b.first) || head(a.last()) != head(b.last()) || form != head(b.shape()) || a.size() != b.size() {
		return false
	}
	return form == nil || s.Do(a.size(), [2]Evidence{a, b}, func() bool {
		for i := range form.Slots {
			if !s.holds(a.Part(form, i), b.Part(form, i)) {
				return false
			}
		}
		return true
	})
}
