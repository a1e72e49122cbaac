package lifted

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A step such as true[l1] && true[l2] ~> true[join(l1, l2)] needs evidence for a join, and has it for
// each of the two. The join of their chains is as exact as they are, but need not be the chain of any
// types: "? ∨ Mid" is at least Mid, and may start anywhere. So the evidence that comes of it may be
// partial: it may lack a first head or a last one, and the two need not be in order.

// Bound returns the evidence for A1 ∨ A2 <: B1 ∨ B2, from that for A1 <: B1 and for A2 <: B2. With
// Contravariant, it returns that for the meets.
func (o *Order) Bound(way Variance, a, b Evidence) Evidence {
	if way == Invariant {
		c := composition{Order: o}
		return cmp.Or(c.compose(a, b, true), a)
	}
	if a == b && (a.IsUnknown() || !a.forks) { // two chains need not take the same alternative
		return a
	}
	if a.IsAlternatives() || b.IsAlternatives() {
		return o.Any(a.each(func(x Evidence) Evidence { return b.each(func(y Evidence) Evidence { return o.Bound(way, x, y) }) }))
	}
	x, y := a.ends(), b.ends()
	// A join is above each of the last heads. It is below something only if both of its members are.
	sure, unsure := Directed(way, 1, 0)
	var ends [2]Link
	ends[sure], _ = o.boundOfLinks(way, x[sure], y[sure])
	if x[unsure].Type != nil && y[unsure].Type != nil {
		if bound, exists := o.boundOfLinks(way, x[unsure], y[unsure]); exists {
			ends[unsure] = bound
		}
	}
	constructor := cmp.Or(x[2], y[2])
	keeps := func(e [3]Link) bool {
		return e[2].head() == constructor.head() || e[sure].Type == nil || o.Below(Directed(way, e[sure].head(), constructor.head()))
	}
	if constructor.Type == nil || !keeps(x) || !keeps(y) {
		if ends[unsure].hasParts() {
			ends[unsure] = Link{}
		}
		return o.partial(ends[0], ends[1], Link{}, nil, nil)
	}
	form := constructor.head()
	labels := labelsOf(form, a, b)
	parts, others := slices.Clone(a.partsAt(form, labels)), b.partsAt(form, labels)
	for i := range parts {
		parts[i] = o.Bound(way*o.Variance(form, i), parts[i], others[i])
	}
	return o.partial(ends[0], ends[1], constructor, labels, parts)
}

// ends returns the first link, the last, and the constructor.
func (e Evidence) ends() [3]Link {
	if e.IsUnknown() {
		return [3]Link{}
	}
	return [3]Link{e.first, e.last, e.shape}
}

func (l Link) hasParts() bool {
	return l.Type != nil && (len(l.Type.Parts) > 0 || l.Type.Form.Row != nil)
}

// boundOfLinks joins two heads, of which one that is missing asks nothing. If they have no join, it
// returns the second and false.
func (o *Order) boundOfLinks(way Variance, a, b Link) (_ Link, exists bool) {
	if a.Type == nil || b.Type == nil || a.head() == b.head() {
		return cmp.Or(a, b), true
	}
	switch best := o.boundOfHeads(way, a.Type, b.Type).best; best {
	case a.Type:
		return a, true
	case b.Type, nil:
		return b, best != nil
	default:
		return Link{best, b.Origin}, true
	}
}

func (o *Order) partial(first, last, constructor Link, labels []*notation.Tree, parts []Evidence) Evidence {
	if first.Type == nil && last.Type == nil {
		return Evidence{}
	}
	e := summarize(first, last, constructor, labels, parts)
	if first.Type == nil || last.Type == nil || !o.Below(first.head(), last.head()) {
		e.isPartial, e.lastHead = true, noHead
	}
	return e
}

// noHead keeps partial evidence from seeming to absorb a constant.
var noHead = &notation.Form{}

// composePartial keeps the greater of the last heads, and the lesser of the first. For whole chains
// that comes to b's last and a's first.
func (c *composition) composePartial(a, b Evidence) Evidence {
	if a.last.Type != nil && b.first.Type != nil && !c.Below(a.last.head(), b.first.head()) {
		c.conflict = &Conflict{Sub: a.last, Super: b.first}
		return Evidence{}
	}
	for _, way := range []Variance{Covariant, Contravariant} {
		x, _ := Directed(way, a.last, a.first)
		y, _ := Directed(way, b.last, b.first)
		if x.Type != nil && y.Type != nil && x.head() != y.head() && c.boundOfHeads(way, x.Type, y.Type).unbounded {
			c.conflict = &Conflict{Sub: x, Super: y}
			return Evidence{}
		}
	}
	first, _ := c.boundOfLinks(Contravariant, b.first, a.first)
	last, _ := c.boundOfLinks(Covariant, a.last, b.last)
	// A constructor that only bounds the chain from one side drops out once the chain is past it.
	if b.first.Type == nil && b.last.head() != last.head() {
		b = Evidence{}
	}
	if a.last.Type == nil && a.first.head() != first.head() {
		a = Evidence{}
	}
	constructor := cmp.Or(a.ends()[2], b.ends()[2])
	if constructor.Type == nil {
		return c.partial(first, last, Link{}, nil, nil)
	}
	form := constructor.head()
	labels := labelsOf(form, a, b)
	parts := c.composeParts(form, labels, a.partsAt(form, labels), b.partsAt(form, labels), false)
	if c.conflict != nil {
		return Evidence{}
	}
	return c.partial(first, last, constructor, labels, parts)
}

// Constants lists the ways to choose a constant of each of some sorts that have nothing else.
func (o *Order) Constants(sorts []*notation.Sort) [][]Type {
	ways := [][]Type{nil}
	for _, sort := range sorts {
		var longer [][]Type
		for _, way := range ways {
			for _, f := range sort.Forms {
				longer = append(longer, append(slices.Clip(way), o.Ground(f)))
			}
		}
		ways = longer
	}
	return ways
}

// Apply returns the evidence for f(A1, …) <: f(B1, …), where f is a monotone function between such
// sorts. It starts at the greatest result for arguments that may come before their chains, and ends at
// the least for those that may come after.
func (o *Order) Apply(f func([]Type) Type, sorts []*notation.Sort, arguments []Evidence, origin *source.Span) Evidence {
	if i := slices.IndexFunc(arguments, Evidence.IsAlternatives); i >= 0 {
		return o.Any(arguments[i].each(func(e Evidence) Evidence {
			return o.Apply(f, sorts, slices.Replace(slices.Clone(arguments), i, i+1, e), origin)
		}))
	}
	var ends [2]Link
	for end, way := range []Variance{Covariant, Contravariant} {
		var results []Type
		for _, constants := range o.Constants(sorts) {
			fits := slices.EqualFunc(constants, arguments, func(t Type, e Evidence) bool {
				return e.ends()[end].Type == nil || o.Below(Directed(way, t.Form, e.ends()[end].head()))
			})
			if fits {
				results = append(results, f(constants))
			}
		}
		results = slices.DeleteFunc(results, func(t Type) bool { return t == nil })
		for _, extreme := range results {
			if !slices.ContainsFunc(results, func(t Type) bool { return !o.Below(Directed(way, t.Form, extreme.Form)) }) {
				ends[end] = Link{extreme, origin}
			}
		}
	}
	return o.partial(ends[0], ends[1], Link{}, nil, nil)
}

// Afresh returns the evidence that a value has if what all values have in common, which is a gradual
// type, is taken from there and not from the value's chain.
func Afresh(e Evidence, common Type) Evidence {
	switch {
	case e.IsUnknown() || common.Is(notation.Unknown):
		return e
	case common.IsPrecise():
		return Of(common, e.origin())
	case e.IsAlternatives():
		return e.each(func(e Evidence) Evidence { return Afresh(e, common) })
	case !e.has(common.Form):
		return e
	}
	parts := make([]Evidence, len(e.parts))
	for i, part := range e.parts {
		parts[i] = Afresh(part, common.Parts[i])
	}
	return summarize(e.first, e.last, e.shape, nil, parts)
}
