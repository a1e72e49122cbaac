package migrate

import (
	"cmp"
	"maps"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/types"
)

// This file deals with a "?" that nothing reaches. It supposes a value there that suits
// the uses, and lets that flow like any other. A further value can only make the other
// steps more careful, so nothing here bears on how the program ends.

// suppose goes through the holes in source order, so that a function has its type
// before those that call it. What it supposes may give an earlier hole a use.
func (a *analysis) suppose() {
	const sweeps = 3
	holes := slices.DeleteFunc(slices.Clone(a.holes), (*point).isReached)
	for range sweeps {
		before := len(holes)
		if holes = slices.DeleteFunc(holes, func(p *point) bool { return a.supposeAt(p, new(mostNodes/few)) }); len(holes) == before {
			break
		}
	}
}

// supposeAt fills a hole and then the holes in its parts, with a limited number of
// constructors. It reports whether the hole has a value.
func (a *analysis) supposeAt(p *point, left *int) bool {
	if p.isReached() {
		return true
	}
	uses, enclosing, gaveUp := a.usesOf(p)
	if enclosing != nil && p.written == nil {
		a.add(p, enclosing) // the type would contain itself
		a.solve()
		return true
	}
	outline, why := suiting(uses)
	if p.why = cmp.Or(gaveUp, why); outline == gradual.Unknown || p.written != nil && gradual.Leq(p.written.outline, outline) {
		return false
	}
	value := &form{outline: outline, static: outline, at: uses[0].at, within: p.partOf}
	if outline.Size() > 1 {
		if *left--; *left < 0 {
			p.why = tooMany
			return false
		}
	}
	for part := range outline.Parts() {
		var inner *point
		if p.written != nil {
			inner = a.part(p.written, part)
		}
		if inner == nil {
			inner = a.hole(value)
		}
		value.parts = append(value.parts, shape.Child[*point]{Part: part, Value: inner})
	}
	p.values, p.sent = nil, 0 // a written row has only gained fields
	a.add(p, value)
	a.solve()
	for _, inner := range value.parts.All() {
		a.supposeAt(inner, left)
	}
	return true
}

// isReached reports whether a point has a value, other than its own written row.
func (p *point) isReached() bool {
	return len(p.values) > 1 || len(p.values) == 1 && p.values[0] != p.written
}

// usesOf follows the flow from a hole. It returns the uses on the way, or else finds
// that the hole flows to where a form that encloses it has been.
func (a *analysis) usesOf(hole *point) (uses []*form, enclosing *form, gaveUp *cause) {
	if hole.written != nil {
		uses = append(uses, hole.written)
	}
	seen, queue := map[*point]bool{hole: true}, []*point{hole}
	steps := 0
	defer func() { a.spend(steps - mostNodes) }()
	for ; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if steps += 1 + len(p.values) + len(p.uses) + len(p.next); steps > mostNodes+a.spare {
			return nil, nil, tooMany
		}
		for outer := hole.partOf; outer != nil; outer = outer.within {
			if slices.Contains(p.values, outer) {
				return nil, outer, nil
			}
		}
		switch outline := common(p.values); {
		case p == hole:
		case len(p.values) > 0 && outline == gradual.Unknown:
			continue // it takes anything
		case len(p.values) > 0 && p.hole:
			uses = append(uses, &form{outline: outline, at: p.values[0].at}) // it is about to have that type
			continue
		case p.why == unused && len(p.values) == 0:
			continue // nothing lies beyond it
		case p.why != nil && p.why.reason == MixedUses:
			uses = append(uses, p.why.value, p.why.other)
			continue
		}
		uses = append(uses, p.uses...)
		for _, next := range p.next {
			if !seen[next] && next.written == nil {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	return slices.DeleteFunc(uses, func(use *form) bool {
		return use == a.anything || use.outline == gradual.Any || use.outline == gradual.None
	}), nil, nil
}

// suiting returns the outline that all uses ask for, or "?". A record gets the fields of them all.
func suiting(uses []*form) (gradual.Type, *cause) {
	if len(uses) == 0 {
		return gradual.Unknown, unused
	}
	fields := map[string]gradual.Type{}
	for _, use := range uses {
		if !sameHead(use.outline, uses[0].outline) {
			return gradual.Unknown, &cause{reason: MixedUses, value: uses[0], other: use}
		}
		maps.Copy(fields, use.outline.Fields())
	}
	if uses[0].outline.Head() != types.RecordHead {
		return uses[0].outline, nil
	}
	for _, use := range uses {
		if !use.outline.IsOpen() && use.outline.Size() == 1+len(fields) {
			return use.outline, nil
		}
	}
	return gradual.OpenRecord(fields), nil
}
