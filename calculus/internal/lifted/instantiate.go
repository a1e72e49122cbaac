package lifted

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/shape"
)

// HasVariables reports whether a type in the chain has a free variable.
func (e Evidence) HasVariables() bool { return e.summary != nil && e.variables }

// Substitute returns the evidence of the chain in which the free variables of each type have been replaced.
func (o *Order) Substitute(e Evidence, replace func(Type) Type) Evidence {
	i := instantiation{Order: o,
		wanted: func(e Evidence, _ int) bool { return e.HasVariables() },
		whole:  replace,
		link: func(l Link, _ int) (Evidence, bool) {
			if !l.Type.Is(notation.TypeVariable) {
				return Evidence{}, false
			}
			return Of(replace(l.Type), l.Origin), true
		},
	}
	return i.apply(e, 0)
}

// Open takes the evidence for the body of some binders, outermost first, and puts a chain in
// the place of each of their variables.
func (o *Order) Open(e Evidence, with []Evidence) Evidence {
	var types []Type
	for _, chain := range with {
		if !chain.IsUnknown() && chain.single {
			types = append(types, chain.first.Type)
		}
	}
	if !e.IsUnknown() && e.single && e.reach > 0 && len(types) == len(with) {
		return Of(e.first.Type.Opened(types...), e.first.Origin)
	}
	i := instantiation{Order: o,
		wanted: func(e Evidence, binders int) bool { return e.summary != nil && e.reach > binders },
		link: func(l Link, binders int) (Evidence, bool) {
			if distance := int(l.Type.Number) - binders; l.Type.Is(notation.Bound) && distance >= 0 {
				return with[len(with)-1-distance], true
			}
			return Evidence{}, false
		},
	}
	return i.apply(e, 0)
}

// Close is the inverse of [Order.Open]: it makes evidence that of the body of binders for some atoms.
func (o *Order) Close(e Evidence, atoms []Type) Evidence {
	i := instantiation{Order: o,
		wanted: func(e Evidence, _ int) bool { return len(atoms) > 0 && e.HasVariables() },
		link: func(l Link, binders int) (Evidence, bool) {
			at := slices.IndexFunc(atoms, func(atom Type) bool { return atom.Form == l.Type.Form })
			if at < 0 {
				return Evidence{}, false
			}
			return Of(notation.NewBound(l.Type.Form.Sort, binders+len(atoms)-1-at, l.Type.Text), l.Origin), true
		},
	}
	return i.apply(e, 0)
}

// An instantiation replaces the links of a chain that are variables.
type instantiation struct {
	*Order
	wanted func(e Evidence, binders int) bool
	whole  func(Type) Type // if set, a shorter way for a chain of one type
	link   func(l Link, binders int) (with Evidence, replaced bool)
	done   shape.Memo[instantiating, Evidence]
}

type instantiating struct {
	evidence Evidence
	binders  int
}

func (in *instantiation) apply(e Evidence, binders int) Evidence {
	switch {
	case !in.wanted(e, binders):
		return e
	case e.single && in.whole != nil:
		return Of(in.whole(e.first.Type), e.first.Origin)
	case e.alternatives != nil:
		return in.done.Do(forked(e, e), instantiating{e, binders}, func() Evidence {
			return in.Any(e.each(func(e Evidence) Evidence { return in.apply(e, binders) }))
		})
	case e.shape.Type == nil:
		return in.atEnds(e, binders)
	}
	return in.done.Do(e.size, instantiating{e, binders}, func() Evidence {
		form := e.shape.head()
		e.has(form)
		parts := make([]Evidence, len(e.parts))
		for i, part := range e.parts {
			parts[i] = in.apply(part, binders+form.Binders(slotOf(form, i)))
		}
		return in.partial(e.first, e.last, e.shape, e.labels, parts)
	})
}

// atEnds instantiates a chain that has a variable at one end or at both. The other end can only
// be the top or the bottom, so the two always compose.
func (in *instantiation) atEnds(e Evidence, binders int) Evidence {
	end := func(l Link) Evidence {
		if l.Type == nil {
			return Evidence{}
		}
		if with, replaced := in.link(l, binders); replaced {
			return with
		}
		return Of(l.Type, l.Origin)
	}
	switch {
	case e.first.Type == nil:
		return in.Bound(Covariant, Evidence{}, end(e.last))
	case e.last.Type == nil:
		return in.Bound(Contravariant, Evidence{}, end(e.first))
	case e.first.head() == e.last.head():
		return end(e.first)
	}
	composed, _ := in.Compose(end(e.first), end(e.last))
	return composed
}

// slotOf is the inverse of [PartOf]. The parts for labels all belong to the row.
func slotOf(f *notation.Form, part int) int {
	switch {
	case f.Row == nil || part < f.Row.First:
		return part
	case part+f.Row.Width < len(f.Slots):
		return part + f.Row.Width
	}
	return f.Row.First
}
