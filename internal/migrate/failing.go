package migrate

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/types"
)

// A cast is to a type, or to the domain of whichever function is called.
type cast struct {
	of     *point
	to     gradual.Type
	callee *point
	at     source.Span
}

// failingCasts reports the casts that reject every value that can reach them. It
// must come before anything is supposed, so that those values are the program's own.
func (a *analysis) failingCasts() (found []*source.Diagnostic) {
	for _, c := range a.casts {
		value, to := c.failure()
		if value == nil {
			continue
		}
		_, conflict := gradual.Compose(gradual.NewEvidence(value.static, c.at), gradual.NewEvidence(to, c.at))
		found = append(found, source.Errorf(source.Cast, c.at, "this cast fails if it is reached: %v", conflict).
			Notef(value.at.Span(), "here the value is %s", noun(value, value)))
	}
	source.Sort(found)
	return slices.CompactFunc(found, func(d, e *source.Diagnostic) bool { return d.Span == e.Span })
}

func (c cast) failure() (value *form, to gradual.Type) {
	const depth = 4
	if c.callee == nil {
		return rejected(c.of, c.to, depth)
	}
	if len(c.callee.values)*len(c.of.values) > mostNodes {
		return nil, to
	}
	for _, function := range c.callee.values {
		dom, _ := function.static.Part(types.Dom)
		if value, to = rejected(c.of, dom, depth); value == nil {
			break
		}
	}
	return value, to
}

// rejected returns nil unless a type rejects all the values at a point. Otherwise it returns one
// of them, or a component of one, with the type that this does not fit.
func rejected(p *point, t gradual.Type, depth int) (value *form, by gradual.Type) {
	if t == gradual.Unknown || len(p.values) > mostNodes {
		return nil, t
	}
	for _, v := range slices.Backward(p.values) {
		if value, by = v, t; !gradual.Subtype(v.static, t) {
			continue
		}
		value = nil
		if head := t.Head(); depth > 0 && (head == types.PairHead || head == types.RecordHead) {
			for part, needed := range t.Parts() {
				if component, has := v.parts.Get(part); has && value == nil {
					value, by = rejected(component, needed, depth-1)
				}
			}
		}
		if value == nil {
			break
		}
	}
	return value, by
}
