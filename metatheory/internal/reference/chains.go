package reference

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/law/theorem"
	"example.com/agt/source"
	"example.com/agt/types"
)

// Here a value keeps its whole chain of types, and no evidence. A chain is
// plausible if each link is a consistent subtype of each later one.

// A link is a type that a value has been cast through, and where that happened.
type link struct {
	typ    gradual.Type
	origin source.Span
}

// Ends are the places of two links that cannot both hold. An arithmetic error has
// only the Later, which is the operation.
type Ends struct{ Earlier, Later source.Span }

// An Outcome is all that a run shows.
type Outcome struct {
	theorem.Ending
	Calls  int    // of functions, one for each argument
	Blamed []Ends // each pair of places that an error may cite
}

// Run runs the program with casts, and gives the value of its last item.
func (p *Program) Run(fuel int) Outcome {
	r := &run{fuel: fuel}
	var last *value
	var s *scope
	for _, item := range p.items {
		last, s = item(r, s)
	}
	return Outcome{r.ending(last), fuel - r.fuel, r.blamed}
}

// from starts the chain of an integer or a boolean.
func (v *value) from(origin source.Span) *value {
	v.chain = []link{{gradual.New(v.head), origin}}
	return v
}

// cast appends a link to a copy of v, and its parts to v's components. It notes
// every conflict, since an error may cite any of them.
func (r *run) cast(v *value, next link) *value {
	if v == nil || next.typ == gradual.Unknown {
		return v
	}
	cast, known := *v, false
	for _, earlier := range v.chain {
		if !gradual.Subtype(earlier.typ, next.typ) {
			r.blamed = append(r.blamed, Ends{earlier.origin, next.origin})
			r.fail(source.Cast)
		}
		known = known || earlier.origin == next.origin && gradual.Equal(earlier.typ, next.typ)
	}
	if !known {
		cast.chain = append(slices.Clip(v.chain), next)
	}
	cast.parts = shape.Map(v.parts, func(p types.Part, component *value) *value { return r.castPart(component, next, p) })
	return &cast
}

func (r *run) castPart(v *value, whole link, p types.Part) *value {
	if part, ok := whole.typ.Part(p); ok && whole.typ.Head() == p.Head() {
		return r.cast(v, link{part, whole.origin})
	}
	return v
}

// call casts the argument through the domains of the function's chain, from the
// last to the first, and the result through the codomains, from the first to the last.
func (r *run) call(f, argument *value) *value {
	if r.outOfFuel(f) {
		return r.fail(source.Limit)
	}
	for _, l := range slices.Backward(f.chain) {
		argument = r.castPart(argument, l, types.Dom)
	}
	result := f.call(argument)
	for _, l := range f.chain {
		result = r.castPart(result, l, types.Cod)
	}
	return result
}
