package eval

import (
	"strconv"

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
func (s Step) Term() (text string, start, end int) {
	if len(s.path) == 0 {
		return "", 0, 0
	}
	path := s.path[max(0, len(s.path)-shownAncestors):]
	shown := showing{casts: s.casts, nodesLeft: shownNodes}
	redex := shown.term(path[len(path)-1])
	whole := shown.around(path, redex)
	if s.Rule == "" {
		redex = nil
	}
	text, start, end = syntax.Locate(whole, redex)
	if len(path) < len(s.path) {
		const opening = "… ("
		return opening + text + ") …", start + len(opening), end + len(opening)
	}
	return text, start, end
}

// A showing turns a term into syntax for the printer. What the source language
// has no node for goes in as the text of a name.
type showing struct {
	casts     Casts
	nodesLeft int
}

// around shows the ancestors of the redex, from the inside out, so that what is
// nearest to it is the last to be abbreviated.
func (s *showing) around(path []*term, inner syntax.Expr) syntax.Expr {
	for depth := len(path) - 2; depth >= 0; depth-- {
		hole := path[depth].pending()
		inner = s.form(path[depth], func(i int, sub *term) syntax.Expr {
			if i == hole {
				return inner
			}
			return s.term(sub)
		})
	}
	return inner
}

func (s *showing) term(t *term) syntax.Expr {
	shown := s.bare(t)
	if t.isValue && t.wasCast && s.nodesLeft >= 0 {
		return &syntax.App{Func: &syntax.Var{Name: t.evidence.String()}, Arg: shown}
	}
	return shown
}

// bare shows t without its own evidence.
func (s *showing) bare(t *term) syntax.Expr {
	if s.nodesLeft--; s.nodesLeft < 0 || len(t.sub) > shownNodes {
		return &syntax.Var{Name: "…"}
	}
	switch {
	case !t.isValue || t.head() == types.ArrowHead:
		return s.form(t, func(_ int, sub *term) syntax.Expr { return s.term(sub) })
	case t.head() == types.BoolHead:
		return &syntax.Bool{Value: t.number != 0}
	case t.head() == types.IntHead && t.number < 0:
		return &syntax.Unary{Op: syntax.Sub, Operand: &syntax.Var{Name: strconv.FormatInt(t.number, 10)[1:]}}
	case t.head() == types.IntHead:
		return &syntax.Int{Value: t.number}
	}
	return s.form(t, func(_ int, component *term) syntax.Expr { return s.bare(component) })
}

func (s *showing) form(t *term, show func(i int, sub *term) syntax.Expr) syntax.Expr {
	i := -1
	next := func(syntax.Expr) syntax.Expr {
		i++
		return show(i, t.sub[i])
	}
	switch e := t.form().(type) {
	case nil:
		return &syntax.Ascribe{Operand: next(nil), Type: &syntax.TypeName{Name: t.evidence.String()}}
	case *syntax.Var:
		return &syntax.Var{Name: e.Name} // a copy, so that only this use can be the redex
	case *syntax.Let: // its parameters and result type have become lambdas and a cast
		binding := &syntax.Binding{Rec: e.Binding.Rec}
		for _, def := range e.Binding.Defs {
			binding.Defs = append(binding.Defs, syntax.Def{Name: def.Name, Body: next(nil)})
		}
		return &syntax.Let{Binding: binding, Body: next(nil)}
	}
	return syntax.Map(t.form(), next, func(annotation syntax.Type) syntax.Type { return annotation })
}
