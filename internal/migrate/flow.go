package migrate

import (
	"cmp"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// This file finds which values can reach which points. It is the analysis known as
// 0-CFA: all calls of a function share its parameter and its result.

// A point is a place that values pass: an expression, or one node of an annotation.
type point struct {
	id             int
	values, uses   []*form
	next, previous []*point
	sent           int   // how many of the values have gone on
	heads          heads // of all that have been here
	crowded        bool  // it has given up on telling its values apart

	// A point at which the program has written a type takes values in through an
	// entrance, whose one use is that type.
	written  *form
	entrance *point

	hole, whole bool  // a "?"; one that is all of its annotation
	partOf      *form // if it is a node of an annotation, or a side that an injection leaves out

	held    heads  // those that must not be written here
	refuses bool   // what is written here rejects something that arrives
	why     *cause // of the first of those, or of the want of a use
}

// A form is one constructor, with a point for each part. As a value it stands for
// all that one expression makes, or that one annotation lets through. As a use it is
// what an expression or an annotation asks for.
type form struct {
	outline gradual.Type // the constructor, with "?" for each part
	static  gradual.Type // the type that the checker gave it
	parts   shape.Children[*point]
	at      syntax.Node
	within  *form // the form that it is a part of, if it comes from a type

	annotation bool // it is written in one
}

// A heads is a set of them.
type heads uint16

func only(head types.Head) heads { return 1 << head }

// few values are always told apart. More are, as long as the graph has steps to spare.
const few = 8

type graph struct {
	points  []*point
	pending []*point
	beyond  map[membership]bool // the values of a point after its first few
	spare   int

	// anything replaces the values of a crowded point. Those go to the point lost,
	// where they may be used in every way, and which is each part of anything.
	anything *form
	lost     *point
}

type membership struct {
	*point
	identity
}

// An identity makes all forms of one base type the same value.
type identity struct {
	form *form
	base gradual.Type
}

func (f *form) identity() identity {
	if len(f.parts) == 0 {
		return identity{base: f.outline}
	}
	return identity{form: f}
}

func newGraph() *graph {
	g := &graph{beyond: map[membership]bool{}, spare: 300_000, anything: &form{annotation: true}}
	g.lost = g.annotated(g.anything)
	return g
}

func (g *graph) newPoint() *point {
	p := &point{id: len(g.points)}
	g.points, g.spare = append(g.points, p), g.spare+1
	return p
}

// holding returns a new point with one value.
func (g *graph) holding(value *form) *point {
	p := g.newPoint()
	g.add(p, value)
	return p
}

// annotated returns a point with a written type, which is both a use and a value.
func (g *graph) annotated(written *form) *point {
	p := g.holding(written)
	p.written, p.entrance = written, g.newPoint()
	p.entrance.uses = []*form{written}
	return p
}

// flow lets all that reaches one point reach another.
func (g *graph) flow(from, to *point) { g.connect(from, cmp.Or(to.entrance, to)) }

func (g *graph) connect(from, to *point) {
	from.next, to.previous = append(from.next, to), append(to.previous, from)
	g.charge(from, from.sent)
	for _, v := range from.values[:from.sent] {
		g.add(to, v)
	}
}

func (g *graph) add(p *point, v *form) {
	if p.written != nil && v != g.anything && !sameHead(v.outline, p.written.outline) {
		return // the cast fails
	}
	if p.heads |= only(v.outline.Head()); p.crowded {
		p = g.lost.entrance
	}
	id := v.identity()
	if slices.ContainsFunc(p.values[:min(len(p.values), few)], func(w *form) bool { return w.identity() == id }) {
		return
	}
	if len(p.values) >= few {
		if g.beyond[membership{p, id}] {
			return
		}
		g.beyond[membership{p, id}] = true
	}
	p.values, g.pending = append(p.values, v), append(g.pending, p)
}

// solve sends each value on, until nothing new arrives anywhere.
func (g *graph) solve() {
	for len(g.pending) > 0 {
		p := g.pending[len(g.pending)-1]
		g.pending = g.pending[:len(g.pending)-1]
		for p.sent < len(p.values) {
			g.charge(p, len(p.next)+len(p.uses))
			v := p.values[p.sent]
			p.sent++
			for _, next := range p.next {
				g.add(next, v)
			}
			for _, use := range p.uses {
				g.meet(v, use)
			}
		}
	}
}

// meet connects the parts of a value with those of its use. A function's result flows
// out to the call, and the argument flows in.
func (g *graph) meet(value, use *form) {
	listed := use.parts
	if use == g.anything {
		listed = value.parts
	}
	for part := range listed.All() {
		from, to := g.part(value, part), g.part(use, part)
		if from == nil {
			continue
		}
		if part.Contravariant() {
			from, to = to, from
		}
		g.flow(from, to)
	}
}

// part returns nil if the form has no such part.
func (g *graph) part(f *form, part types.Part) *point {
	if f == g.anything {
		return g.lost
	}
	p, _ := f.parts.Get(part)
	return p
}

// charge pays for steps at a point with many values, or gives up on those values. So
// the whole analysis takes linear time, where 0-CFA can take cubic.
func (g *graph) charge(p *point, steps int) {
	if len(p.values) <= few || p == g.lost.entrance {
		return
	}
	if g.spend(steps); g.spare == 0 {
		values := p.values
		p.values, p.sent, p.crowded, g.pending = []*form{g.anything}, 0, true, append(g.pending, p)
		g.lost.entrance.previous = append(g.lost.entrance.previous, p)
		for _, v := range values {
			g.add(g.lost.entrance, v)
		}
	}
}

func (g *graph) spend(steps int) { g.spare = max(g.spare-max(steps, 0), 0) }

// A position is the points that together make one node of a type: the results of all
// the functions that reach a parameter, say.
type position []*point

func (at position) values() []*form {
	if len(at) == 1 {
		return at[0].values
	}
	var all []*form
	for _, p := range at {
		all = append(all, p.values...)
	}
	return all
}

// inside returns the position of a part of some values.
func (g *graph) inside(values []*form, part types.Part) (at position) {
	for _, v := range values {
		if p := g.part(v, part); p != nil {
			at = append(at, p)
		}
	}
	slices.SortFunc(at, func(p, q *point) int { return p.id - q.id })
	return slices.Compact(at)
}
