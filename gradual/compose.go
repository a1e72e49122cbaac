package gradual

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/types"
)

// Compose returns the evidence of a's chain followed by b's, or the conflict
// that makes the whole implausible. It is associative, which is what lets the
// casts waiting on a tail call merge into one. If b adds nothing, the result
// is a itself.
//
// It fails if the stages are out of order (any before a shape or none, a shape
// before none), if the shapes have different heads, if b needs a field that a
// dropped, or if a part fails. A function's domain composes in reverse.
func Compose(a, b Evidence) (Evidence, *Conflict) {
	var c composition
	composed := c.compose(a, b)
	if c.conflict != nil {
		slices.Reverse(c.conflict.Path)
		return Evidence{}, c.conflict
	}
	return composed, nil
}

// A composition's results mean nothing once it has a conflict.
type composition struct {
	shape.Memo[[2]Evidence, Evidence]
	conflict *Conflict
}

func (c *composition) compose(first, second Evidence) Evidence {
	a, b := first.summary, second.summary
	switch {
	case a == nil:
		return second
	case b == nil:
		return first
	}
	if c.conflict = outOfOrder(a, b); c.conflict != nil {
		return first
	}
	return c.Do(first.Size(), [2]Evidence{first, second}, func() Evidence {
		parts, changed := a.parts, false
		switch {
		case a.head == UnknownHead:
			parts = b.parts
		case b.head != UnknownHead:
			parts, changed = c.composeParts(a, b)
		}
		return a.extend(b, parts, changed)
	})
}

func outOfOrder(a, b *summary) *Conflict {
	switch {
	case a.metShape != nil && b.metShape != nil && !sameShape(a, b):
		return &Conflict{Sub: a.shapeLink(a.metShape), Super: b.shapeLink(b.metShape)}
	case a.metAny != nil && b.metShape != nil:
		return &Conflict{Sub: a.metAny.link(types.AnyHead), Super: b.shapeLink(b.metShape)}
	case a.metShape != nil && b.metNone != nil:
		return &Conflict{Sub: a.shapeLink(a.metShape), Super: b.metNone.link(types.NoneHead)}
	case a.metAny != nil && b.metNone != nil:
		return &Conflict{Sub: a.metAny.link(types.AnyHead), Super: b.metNone.link(types.NoneHead)}
	}
	return nil
}

// extend ors the flags of a and b, keeping the earlier origin of each.
func (a *summary) extend(b *summary, parts shape.Children[entry], changed bool) Evidence {
	metNone, metShape := cmp.Or(a.metNone, b.metNone), cmp.Or(a.metShape, b.metShape)
	metAny, closed := cmp.Or(a.metAny, b.metAny), cmp.Or(a.closed, b.closed)
	if !changed && metNone == a.metNone && metShape == a.metShape && metAny == a.metAny && closed == a.closed {
		return Evidence{a}
	}
	return Evidence{&summary{cmp.Or(a.head, b.head), shape.Size(parts), parts, cmp.Or(a.name, b.name), metNone, metShape, metAny, closed}}
}

func (c *composition) composeParts(a, b *summary) (parts shape.Children[entry], changed bool) {
	if b.head == types.RecordHead && b.closed == nil && len(b.parts) == 1 && b.parts[0].Value.Evidence == (Evidence{}) {
		// Reading one field through "?" must not cost the width of the record.
		if field, listed := a.parts.Get(b.parts[0].Part); listed && field.dropped == nil {
			return a.parts, false
		}
	}
	parts = shape.Zip(a.parts, b.parts, func(p types.Part, earlier, later *entry) (entry, bool) {
		if c.conflict != nil {
			return entry{}, false
		}
		composed := c.composePart(a, b, p, earlier, later)
		changed = changed || earlier == nil || composed != *earlier
		return composed, true
	})
	return parts, changed
}

// composePart handles one part, which only a record may list on one side alone.
func (c *composition) composePart(a, b *summary, p types.Part, earlier, later *entry) entry {
	if later == nil {
		return entry{earlier.Evidence, earlier.listed, cmp.Or(earlier.dropped, b.closed)}
	}
	present := earlier != nil
	if !present {
		earlier = &entry{dropped: a.closed}
	}
	if earlier.dropped != nil {
		c.conflict = &Conflict{Sub: a.shapeLink(earlier.dropped), Super: b.shapeLink(later.listed), Missing: p.Label(), Hidden: present}
		return entry{}
	}
	first, second := earlier.Evidence, later.Evidence
	if p.Contravariant() {
		first, second = second, first
	}
	composed := c.compose(first, second)
	if c.conflict != nil {
		c.conflict.Path = append(c.conflict.Path, p)
		c.conflict.Reversed = c.conflict.Reversed != p.Contravariant()
	}
	return entry{composed, cmp.Or(earlier.listed, later.listed), later.dropped}
}

// A Conflict names the two links of a chain that cannot both hold.
type Conflict struct {
	// Path leads from the whole evidence to the part that fails.
	Path []types.Part

	// Sub <: Super is what would have to hold there. If Reversed, the path goes
	// through an odd number of domains, so Sub belongs to the later evidence.
	Sub, Super Link
	Reversed   bool

	// Missing is the label of Super that Sub lacks, if that is the reason. It is
	// Hidden if the field was there before Sub left it out.
	Missing string
	Hidden  bool
}

// A Link is one type of a chain, as far as a conflict needs it.
type Link struct {
	Head types.Head

	// Origin is where a type stands in the source, and Path leads from that type
	// to the part of it that is this link.
	Origin source.Span
	Path   []types.Part

	Name types.Name // if the link is a data type
}

// String explains the conflict in a phrase.
func (c *Conflict) String() string {
	reason := fmt.Sprintf("%s cannot be used as %s",
		shape.NounAgainst(c.Sub.Head, c.Sub.Name, c.Super.Name), shape.NounAgainst(c.Super.Head, c.Super.Name, c.Sub.Name))
	switch {
	case c.Hidden:
		reason = fmt.Sprintf("the field `%s` has been hidden", c.Missing)
	case c.Missing != "":
		reason = fmt.Sprintf("the record has no field `%s`", c.Missing)
	case c.Sub.Head == types.AnyHead:
		reason = "a value cast to " + reason
	}
	if len(c.Path) == 0 {
		return reason
	}
	return "in " + shape.Describe(c.Path) + ", " + reason
}
