package lifted

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/shape"
)

// A Conflict names two links of a chain that cannot both hold.
type Conflict struct {
	// Sub would have to be below Super. If Reversed, Sub is the later of the two.
	Sub, Super Link
	Reversed   bool

	// Whole is set if no alternatives of the two fit. Then each link has all that was tried, and not just a head.
	Whole bool

	// GaveUp is set if there is no conflict, but the limit [TooMany] has been met.
	GaveUp bool

	// Path leads from the conflict out to the whole type.
	Path []Turn
}

// A Turn goes into one of a constructor's [Aligned] parts, which may be that of a Label.
type Turn struct {
	Constructor *notation.Form
	Part        int
	Label       *notation.Tree
}

// Compose returns the evidence of a's chain followed by b's. If b adds nothing, that is
// a itself. It is associative, which lets casts that wait for one value merge.
func (o *Order) Compose(a, b Evidence) (Evidence, *Conflict) {
	if a.PlainlyAbsorbs(b) {
		return a, nil
	}
	c := composition{Order: o}
	composed := c.compose(a, b, false)
	if c.conflict == nil && composed == a {
		a.absorbs = b
	}
	return composed, c.conflict
}

// PlainlyAbsorbs reports whether one can see at a glance that b would add nothing to a. Most
// casts of a run are like that.
func (a Evidence) PlainlyAbsorbs(b Evidence) bool {
	return b.summary == nil || a.summary != nil && (a.lastHead == b.constant || a.absorbs == b)
}

type composition struct {
	*Order
	done     shape.Memo[composing, outcome]
	conflict *Conflict
	compared comparison
}

// An outcome is remembered with its conflict, since the next alternative may come to the same parts.
type outcome struct {
	Evidence
	conflict *Conflict
}

// remembering composes two pieces of evidence in the given way, unless it has before.
func (c *composition) remembering(size int, key composing, compose func() Evidence) Evidence {
	found := c.done.Do(size, key, func() outcome {
		composed := compose()
		return outcome{composed, c.conflict}
	})
	c.conflict = found.conflict
	return found.Evidence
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
	case b.IsUnknown(), a.single && b.single && a.first.Type == b.first.Type:
		return a
	case a.alternatives != nil || b.alternatives != nil:
		return c.remembering(forked(a, b), composing{a, b, exact}, func() Evidence { return c.composeAlternatives(a, b, exact) })
	case a.isPartial || b.isPartial:
		return c.composePartial(a, b)
	}
	if sub, super := a.last.head(), b.first.head(); sub != super && (exact || !c.Below(sub, super)) {
		c.conflict = &Conflict{Sub: a.last, Super: b.first}
		return Evidence{}
	}
	last, constructor := a.last, cmp.Or(a.shape, b.shape)
	if last.head() != b.last.head() {
		last = b.last
	}
	unchanged := last == a.last && constructor == a.shape
	switch {
	case constructor.Type == nil && unchanged:
		return a
	case constructor.Type == nil:
		return summarize(a.first, last, Link{}, nil, nil)
	case unchanged && c.onlyLooksUp(a, b, exact):
		return a
	}
	return c.remembering(min(a.size, b.size), composing{a, b, exact}, func() Evidence {
		form := constructor.head()
		labels := labelsOf(form, a, b)
		earlier := a.partsAt(form, labels)
		parts := c.composeParts(form, labels, earlier, b.partsAt(form, labels), exact)
		switch {
		case c.conflict != nil:
			return Evidence{}
		case unchanged && slices.Equal(parts, earlier):
			return a
		}
		return summarize(a.first, last, constructor, labels, parts)
	})
}

func (c *composition) composeParts(form *notation.Form, labels []*notation.Tree, earlier, later []Evidence, exact bool) []Evidence {
	parts := make([]Evidence, len(earlier))
	for i := range parts {
		variance := c.Variance(form, i)
		if exact {
			variance = Invariant
		}
		x, y := Directed(variance, earlier[i], later[i])
		parts[i] = c.compose(x, y, variance == Invariant)
		if c.conflict != nil {
			turn := Turn{Constructor: form, Part: i}
			if at := i - (len(parts) - len(labels)); at >= 0 {
				turn.Label = labels[at]
			}
			c.conflict = new(*c.conflict)
			c.conflict.Path = append(slices.Clip(c.conflict.Path), turn)
			c.conflict.Reversed = c.conflict.Reversed != (variance == Contravariant)
			return nil
		}
		if variance == Contravariant && c.Same(parts[i], earlier[i]) {
			parts[i] = earlier[i]
		}
	}
	return parts
}

// onlyLooksUp reports whether b is an open row with one label, and asks nothing new of a. So
// taking a field of a large record does not go through all its labels.
func (c *composition) onlyLooksUp(a, b Evidence, exact bool) bool {
	form := a.shape.head()
	if form.Row == nil || !b.has(form) || len(b.labels) != 1 || len(b.parts) != 2 || !b.parts[0].IsUnknown() || !a.has(form) {
		return false
	}
	i, _ := a.find(b.labels[0].Text)
	trial := composition{Order: c.Order}
	return trial.compose(a.parts[i], b.parts[1], exact) == a.parts[i] && trial.conflict == nil
}

// Same reports whether a and b sum up the same facts, wherever those come from.
func (o *Order) Same(a, b Evidence) bool { return new(comparison).holds(o, a, b, true) }

// isHint reports whether e is the name of a bound variable, which says nothing.
func (e Evidence) isHint() bool {
	return !e.IsUnknown() && e.first.Type != nil && e.first.Type.Is(notation.Hint)
}

type comparison struct{ shape.Memo[composing, bool] }

// holds reports whether a allows all that b does: whether b's chain could be replaced by a's in any
// plausible chain. If mutual, b must also allow all that a does.
func (c *comparison) holds(o *Order, a, b Evidence, mutual bool) bool {
	switch {
	case a == b, a.isHint(), b.isHint():
		return true
	case a.IsUnknown() || b.IsUnknown():
		return a.IsUnknown() && !mutual
	case a.single && b.single && a.first.Type == b.first.Type:
		return true
	case a.alternatives != nil || b.alternatives != nil:
		return c.Do(forked(a, b), composing{a, b, mutual}, func() bool {
			return all(b.Alternatives(), func(y Evidence) bool { return c.oneAllows(o, a.Alternatives(), y) }) && (!mutual || c.holds(o, b, a, false))
		})
	}
	form := a.shape.head()
	agree := func(way Variance, x, y *notation.Form) bool {
		return x == y || !mutual && (x == nil || y != nil && o.Below(Directed(way, x, y)))
	}
	if !agree(Contravariant, a.first.head(), b.first.head()) || !agree(Covariant, a.last.head(), b.last.head()) || form != b.shape.head() && (mutual || form != nil) {
		return false
	}
	return form == nil || c.Do(a.size, composing{a, b, mutual}, func() bool {
		labels := labelsOf(form, a, b)
		return slices.EqualFunc(a.partsAt(form, labels), b.partsAt(form, labels), func(x, y Evidence) bool { return c.holds(o, x, y, mutual) })
	})
}

func (c *comparison) oneAllows(o *Order, alternatives []Evidence, e Evidence) bool {
	return slices.ContainsFunc(alternatives, func(a Evidence) bool { return c.holds(o, a, e, false) })
}
