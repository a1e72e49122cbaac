package migrate

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/types"
)

// This file is the abstraction: from the values that reach a point to a type.

var outlines = map[types.Head]gradual.Type{
	types.ArrowHead: gradual.Ground(types.Dom), types.PairHead: gradual.Ground(types.Fst), types.SumHead: gradual.Ground(types.Left),
}

// outlineOf returns t with "?" for each part.
func outlineOf(t gradual.Type) gradual.Type {
	switch {
	case t.Size() == 1:
		return t
	case t.Head() == types.RecordHead:
		return t.MapParts(func(types.Part, gradual.Type) gradual.Type { return gradual.Unknown })
	}
	return outlines[t.Head()]
}

func sameHead(s, t gradual.Type) bool { return s.Head() == t.Head() && s.Name() == t.Name() }

// common returns the most precise outline that covers some values: their ⊔, or "?" if
// there are none. An open record comes from an annotation or a use, so it says less than
// the closed ones that have passed it, and counts only if it asks for more.
func common(values []*form) gradual.Type {
	closed := slices.IndexFunc(values, func(v *form) bool { return !v.outline.IsOpen() })
	if len(values) == 0 {
		return gradual.Unknown
	}
	found := values[max(closed, 0)].outline
	for _, v := range values {
		switch {
		case gradual.Leq(v.outline, found):
		case closed < 0 || !v.outline.IsOpen() || !sameHead(v.outline, found):
			found = gradual.Lub(found, v.outline)
		case !gradual.Leq(found, v.outline):
			found = gradual.OpenRecord(found.Fields())
		}
	}
	return found
}

// An annotation gets no more than this many nodes at a time, since nobody would read them.
const mostNodes = 300

// An abstraction makes the type of one site.
type abstraction struct {
	*analysis
	names *names

	path      []types.Part
	enclosing map[*form]int // the values along the path
	nodes     int
	steps     int
	remaining []remaining
}

// A remaining is a "?" that stays.
type remaining struct {
	path []types.Part
	row  bool
	*cause
}

// refine returns the type for a position at which old is written. Within a domain, at
// any depth, that type can come before a parameter's own, and so must not be one that this rejects.
func (b *abstraction) refine(old gradual.Type, at position, inDomain bool) gradual.Type {
	if old.IsPrecise() || b.exhausted() {
		return old
	}
	values, outline := at.values(), outlineOf(old)
	b.nodes, b.steps = b.nodes+1, b.steps+len(values)
	if old != gradual.Unknown {
		values = slices.DeleteFunc(slices.Clone(values), func(v *form) bool { return v != b.anything && !sameHead(v.outline, old) })
	}
	if old == gradual.Unknown || old.IsOpen() {
		found := common(values)
		why := b.obstacle(old, found, values, at, inDomain)
		if why == nil && gradual.Leq(found, outline) {
			outline = found
		}
		if why == nil && outline.IsOpen() {
			why = whyOpen(values)
		}
		if why != nil {
			b.remaining = append(b.remaining, remaining{slices.Clone(b.path), outline.IsOpen(), why})
		}
	}
	if outline.Size() == 1 {
		return outline
	}
	b.enclose(values, 1)
	defer b.enclose(values, -1)
	return outline.MapParts(func(part types.Part, _ gradual.Type) gradual.Type {
		inner, _ := old.Part(part)
		b.path, b.steps = append(b.path, part), b.steps+len(values)
		inner = b.refine(inner, b.inside(values, part), inDomain || part.Contravariant())
		b.path = b.path[:len(b.path)-1]
		return inner
	})
}

func (b *abstraction) enclose(values []*form, change int) {
	for _, v := range values {
		if b.enclosing[v] += change; b.enclosing[v] == 0 {
			delete(b.enclosing, v)
		}
	}
}

func (b *abstraction) exhausted() bool {
	return b.nodes > mostNodes || b.steps > mostNodes+b.spare
}

// obstacle returns why the outline found for some values cannot replace a "?", or nil.
func (b *abstraction) obstacle(old, found gradual.Type, values []*form, at position, inDomain bool) *cause {
	if slices.Contains(values, b.anything) {
		return tooMany
	}
	if i := slices.IndexFunc(values, func(v *form) bool { return !sameHead(v.outline, values[0].outline) }); i >= 0 {
		return &cause{reason: Mixed, value: values[0], other: values[i]}
	}
	for _, p := range at {
		if p.held&only(found.Head()) != 0 || inDomain && p.refuses || len(values) == 0 && p.hole && p.why != nil && p.why != unused {
			return p.why
		}
	}
	switch i := slices.IndexFunc(values, func(v *form) bool { return b.enclosing[v] > 0 }); {
	case len(values) == 0:
		return unused
	case i >= 0 && old == gradual.Unknown:
		return &cause{reason: Recursive, value: values[i]}
	case found.Head() == types.DataHead && b.names.of(found) == "":
		return &cause{reason: OutOfScope, value: values[0]}
	}
	return nil
}

// whyOpen explains a row: two records differ in their fields, or no record comes at all.
func whyOpen(values []*form) *cause {
	why := &cause{reason: OpenRow}
	for _, v := range values {
		if why.value == nil && !v.outline.IsOpen() {
			why.value = v
		}
	}
	for _, v := range values {
		if why.value != nil && why.other == nil && !gradual.Leq(why.value.outline, v.outline) {
			why.other = v
		}
	}
	return why
}
