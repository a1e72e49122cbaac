package eval

import (
	"math"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// How much of a large term a step shows.
const (
	shownAncestors = 24
	shownNodes     = 200
)

// Term prints the term of the step, and returns the bytes of the text that are
// the redex; a value has none. A cast is written "t :: ⟨ε⟩". A value is written
// "⟨ε⟩ v" once a cast has changed its evidence. Of a large term only the part
// around the redex is shown, with "…" for the rest.
//
// The text means what the term does, when it is read in the place of its item. So
// a binder that would capture a name gets a prime, and a definition that is not
// in scope there is written out in front, with let or let rec. A data type
// cannot be, so one whose name has been taken since keeps that name.
func (s Step) Term() (text string, start, end int) { return s.print(castNotation{}) }

// BareTerm is [Step.Term] without evidence: an ordinary term of the language, of
// the item's type. It has an ascription wherever a subterm has come to stand in
// a place of another type, and for each type that a value's evidence remembers. So
// it ends as the step does, unless the evidence is that of [Config.Pairs].
func (s Step) BareTerm() (text string, start, end int) { return s.print(newSourceNotation(s)) }

func (s Step) print(n notation) (text string, start, end int) {
	if len(s.path) == 0 {
		return "", 0, 0
	}
	path := s.path[max(0, len(s.path)-shownAncestors):]
	show := s.showing(n, shownNodes)
	whole := show.whole(path)
	if s.Rule == "" {
		show.redex = nil
	}
	text, start, end = syntax.Locate(whole, show.redex)
	if len(path) < len(s.path) {
		const opening = "… ("
		return opening + text + ") …", start + len(opening), end + len(opening)
	}
	return text, start, end
}

// A showing turns one step's term into syntax. What the source language has no
// node for goes in as the text of a name.
type showing struct {
	notation
	naming
	step        Step
	redex       syntax.Expr
	nodesLeft   int
	abbreviated bool
}

func (s Step) showing(n notation, nodes int) *showing {
	return &showing{notation: n, naming: newNaming(), step: s, nodesLeft: nodes}
}

// whole shows the redex and then its ancestors, so that what is nearest to it is
// the last to be abbreviated.
func (s *showing) whole(path []*term) syntax.Expr {
	inner := s.term(path[len(path)-1])
	s.redex = inner.expr
	for depth := len(path) - 2; depth >= 0; depth-- {
		hole := path[depth].pending()
		inner = s.form(path[depth], func(i int) shown {
			if i == hole {
				return inner
			}
			return s.term(path[depth].sub[i])
		})
	}
	if len(path) == len(s.step.path) {
		inner.expr = s.at(s, inner, s.step.run.items[s.step.item].Type)
	}
	return s.withDefinitions(inner.expr)
}

func (s *showing) term(t *term) shown {
	bare := s.bare(t)
	if t.isValue && s.nodesLeft >= 0 {
		return s.value(t, bare)
	}
	return bare
}

// bare shows t without its own evidence.
func (s *showing) bare(t *term) shown {
	if s.nodesLeft--; s.nodesLeft < 0 || len(t.sub) > shownNodes {
		s.abbreviated = true
		return shown{expr: &syntax.Var{Name: "…"}, elided: true}
	}
	switch {
	case t.constructor() != nil:
		return s.constructed(t)
	case !t.isValue || t.head() == types.ArrowHead:
		return s.form(t, func(i int) shown { return s.term(t.sub[i]) })
	case casts.IsData(t.form()):
		return s.data(t)
	}
	return shown{expr: literal(t), typ: t.from.Type}
}

func literal(v *term) syntax.Expr {
	place := syntax.Place{At: v.form().Span()}
	switch {
	case v.head() == types.BoolHead:
		return &syntax.Bool{Place: place, Value: v.number != 0}
	case v.head() != types.IntHead:
		panic(casts.Forgotten(v.form()))
	case v.number == math.MinInt64: // its digits are no literal
		return &syntax.Binary{Place: place, Op: syntax.Sub, Left: literal(&term{from: v.from, number: v.number + 1}), Right: &syntax.Int{Place: place, Value: 1}}
	case v.number < 0:
		return &syntax.Unary{Place: place, Op: syntax.Sub, Operand: &syntax.Int{Place: place, Value: -v.number}}
	}
	return &syntax.Int{Place: place, Value: v.number}
}

// data shows a value that has been built. Its own evidence covers its components.
func (s *showing) data(v *term) shown {
	parts, own := casts.Components(v.form()), map[types.Part]gradual.Type{}
	expr := syntax.Map(v.form(), func(syntax.Expr) syntax.Expr {
		component := s.bare(v.sub[len(own)])
		own[parts[len(own)]] = component.typ
		return component.expr
	}, nil)
	return shown{expr: expr, typ: v.from.Type.MapParts(func(p types.Part, absent gradual.Type) gradual.Type {
		if held, ok := own[p]; ok {
			return held
		}
		return absent
	})}
}

// form shows the top of t, given a way to show each subterm.
func (s *showing) form(t *term, show func(i int) shown) shown {
	if t.from == nil {
		return s.cast(s, t, show(0))
	}
	i := -1
	next := func(syntax.Expr) syntax.Expr {
		i++
		defer s.enter(t.from.Premises[i].Context, t.from.Context)()
		return s.premise(s, t.from, i, show(i))
	}
	var expr syntax.Expr
	switch e := t.form().(type) {
	case *syntax.Var:
		expr = s.variable(t)
	case *syntax.Lambda:
		lambda := &syntax.Lambda{Place: e.Place, Body: next(nil)}
		s.parameter(&lambda.Param, t.from)
		expr = lambda
	case *syntax.Let:
		binding := s.binding(t, show)
		i = len(binding.Defs) - 1
		expr = &syntax.Let{Place: e.Place, Binding: binding, Body: next(nil)}
	case *syntax.Case:
		analysis := syntax.Map(e, next, nil)
		s.name(&analysis.Left.Name.Text, t.from.Premises[1].Context)
		s.name(&analysis.Right.Name.Text, t.from.Premises[2].Context)
		expr = analysis
	case *syntax.Match:
		expr = s.withPatterns(syntax.Map(e, next, nil), t.from)
	case *syntax.App, *syntax.If, *syntax.Unary, *syntax.Binary, *syntax.Pair, *syntax.Record, *syntax.Project, *syntax.Inject:
		expr = syntax.Map(e, next, nil)
	default:
		panic(casts.Forgotten(e))
	}
	return shown{expr: expr, typ: t.from.Type}
}

// annotation writes a type with its aliases expanded, since a later alias may have taken the name.
func (s *showing) annotation(t gradual.Type) syntax.Type {
	if t.Size() > shownNodes {
		s.abbreviated = true
		return &syntax.TypeName{Name: t.Abbreviate(shownNodes)}
	}
	return syntax.Annotation(t)
}
