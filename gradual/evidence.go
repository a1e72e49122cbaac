package gradual

import (
	"iter"
	"slices"

	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/types"
)

// Evidence sums up the chain of types S₁, …, Sₙ that a value has been cast
// through. The chain is plausible if there are τᵢ ∈ μ(Sᵢ) with τ₁ <: … <: τₙ,
// and [Compose] fails exactly when it stops being so.
//
// Up a chain of subtypes the head goes from none, through one constructor, to
// any; a "?" constrains nothing. So evidence has three optional stages, and
// prints as the shortest chain that has them:
//
//	⟨none <: Int -> ? <: any⟩
//
// The middle stage, the shape, has evidence for each of its parts. A field that
// a later closed type left out is marked: ⟨{x: Int, y: Bool hidden}⟩.
//
// Evidence is immutable. The zero Evidence is that of "?", the identity of Compose.
type Evidence struct{ summary *summary }

type summary struct {
	head  types.Head // of the shape, or UnknownHead if there is none
	size  int32
	parts shape.Children[entry]
	name  *types.Name // of the shape, if that is a data type

	// Each stage that the chain has met, with the first place that met it.
	metNone, metShape, metAny mark

	// closed is set once a record's unlisted labels have been dropped.
	closed mark
}

// A mark is a flag that remembers who set it. It is clear when nil.
type mark = *place

// A place is a node of a type that stands somewhere in the source.
type place struct {
	origin *source.Span
	parent *place
	part   types.Part // of the parent
}

// link returns the link that has set p, whose type has the given head.
func (p *place) link(head types.Head) Link {
	link := Link{Head: head, Origin: *p.origin}
	for ; p.parent != nil; p = p.parent {
		link.Path = append(link.Path, p.part)
	}
	slices.Reverse(link.Path)
	return link
}

// shapeLink returns the link that has set a mark of the shape.
func (s *summary) shapeLink(m mark) Link {
	link := m.link(s.head)
	link.Name = Evidence{s}.Name()
	return link
}

func sameShape(a, b *summary) bool { return a.head == b.head && (a.name == nil || *a.name == *b.name) }

type entry struct {
	Evidence

	// Of a field: the first record that lists it, and the first to leave it out after that.
	listed, dropped mark
}

var emptySummary = summary{size: 1}

func (e Evidence) read() *summary {
	if e.summary == nil {
		return &emptySummary
	}
	return e.summary
}

// NewEvidence returns the evidence of the chain that holds only s. A [Conflict]
// with any part of it cites the given origin.
func NewEvidence(s Type, origin source.Span) Evidence {
	return new(chainStart).of(s, place{origin: &origin})
}

type chainStart struct{ shape.Memo[Type, Evidence] }

func (c *chainStart) of(s Type, where place) Evidence {
	if s == Unknown {
		return Evidence{}
	}
	return c.Do(s.Size(), s, func() Evidence {
		here, e := new(where), &summary{size: s.node.size}
		switch {
		case s == None:
			e.metNone = here
		case s == Any:
			e.metAny = here
		default:
			e.head, e.name, e.metShape = s.Head(), s.node.name, here
		}
		if s.Head() == types.RecordHead && !s.IsOpen() {
			e.closed = here
		}
		e.parts = shape.Map(s.parts(), func(p types.Part, part Type) entry {
			return entry{Evidence: c.of(part, place{here.origin, here, p}), listed: here}
		})
		return Evidence{e}
	})
}

// Head returns the constructor of e's shape, or [UnknownHead] if it has none.
func (e Evidence) Head() types.Head { return e.read().head }

// Name returns the name of e's shape, if that is a data type.
func (e Evidence) Name() types.Name {
	if e.Head() != types.DataHead {
		return types.Name{}
	}
	return *e.summary.name
}

// MetNone reports whether the chain holds none.
func (e Evidence) MetNone() bool { return e.read().metNone != nil }

// MetAny reports whether the chain holds any. Such a value can be passed around
// but never used again.
func (e Evidence) MetAny() bool { return e.read().metAny != nil }

// Size counts the nodes of e written out, up to 2³¹ − 1.
func (e Evidence) Size() int { return int(e.read().size) }

// Part returns the evidence for a part of e's shape: that of "?" if the shape
// does not list it.
func (e Evidence) Part(p types.Part) Evidence {
	found, _ := e.read().parts.Get(p)
	return found.Evidence
}

// Parts lists the parts of e's shape, hidden fields included.
func (e Evidence) Parts() iter.Seq2[types.Part, Evidence] {
	return func(yield func(types.Part, Evidence) bool) {
		for _, part := range e.read().parts {
			if !yield(part.Part, part.Value.Evidence) {
				return
			}
		}
	}
}

// MapParts returns e with the evidence of each part replaced by what f makes of it.
func (e Evidence) MapParts(f func(types.Part, Evidence) Evidence) Evidence {
	if len(e.read().parts) == 0 {
		return e
	}
	mapped := *e.summary
	mapped.parts = shape.Map(mapped.parts, func(p types.Part, old entry) entry {
		return entry{f(p, old.Evidence), old.listed, old.dropped}
	})
	mapped.size = shape.Size(mapped.parts)
	return Evidence{&mapped}
}

// Equal reports whether e and other sum up the same facts, wherever those come from.
func (e Evidence) Equal(other Evidence) bool { return new(sameFacts).holds(e, other) }

type sameFacts struct{ shape.Memo[[2]Evidence, bool] }

func (r *sameFacts) holds(first, second Evidence) bool {
	a, b := first.read(), second.read()
	agree := func(x, y mark) bool { return (x == nil) == (y == nil) }
	if a == b {
		return true
	}
	if !sameShape(a, b) || a.size != b.size || len(a.parts) != len(b.parts) ||
		!agree(a.metNone, b.metNone) || !agree(a.metAny, b.metAny) || !agree(a.closed, b.closed) {
		return false
	}
	return r.Do(first.Size(), [2]Evidence{first, second}, func() bool {
		for i, x := range a.parts {
			y := b.parts[i]
			if x.Part != y.Part || !agree(x.Value.dropped, y.Value.dropped) || !r.holds(x.Value.Evidence, y.Value.Evidence) {
				return false
			}
		}
		return true
	})
}

// String prints e in angle brackets, abbreviated if it is very large. A data type
// that has taken the name of an earlier one is numbered, as in ⟨List/2⟩.
func (e Evidence) String() string {
	const nodes = 200
	return "⟨" + shape.Print(entry{Evidence: e}, nodes, viewEntry) + "⟩"
}

func viewEntry(e entry) shape.View[entry] {
	s := e.read()
	view := shape.View[entry]{Head: s.head, Children: s.parts, Open: s.closed == nil, Name: e.Name().Text}
	if e.Name().Earlier > 0 {
		view.Name = e.Name().Numbered()
	}
	switch hasShape := s.head != UnknownHead; {
	case e.MetNone() && hasShape:
		view.Before = "none <: "
	case e.MetNone():
		view.Head = types.NoneHead
	}
	switch {
	case e.MetAny() && view.Head != UnknownHead:
		view.After = " <: any"
	case e.MetAny():
		view.Head = types.AnyHead
	}
	if e.dropped != nil {
		view.After += " hidden"
	}
	return view
}
