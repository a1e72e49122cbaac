package gtlc

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/law"
	"example.com/agt/law/theorem"
)

// Laws returns the theorems for a gradual system.
func Laws(sys System) []law.Law {
	language := theorem.Language[Term, *Type]{
		TypeOf: sys.typeOf, PreciseTypeOf: Static.typeOf, Leq: leq, Run: sys.run, Embed: embed, Looser: looser,
		IsUnknown:      func(s *Type) bool { return s == Unknown },
		FullyAnnotated: func(e Term) bool { return !strings.Contains(e.String(), "?") },
	}
	return []law.Law{language.FAT(terms), language.EDL(terms), language.StaticGuarantee(terms), language.Safety(terms), language.DynamicGuarantee(terms)}
}

func (sys System) typeOf(e Term) (*Type, error) {
	if s, _ := sys.check(e, nil); s != nil {
		return s, nil
	}
	return nil, errors.New("ill typed")
}

func (sys System) run(e Term) (end theorem.Ending, err error) {
	if _, err := sys.typeOf(e); err != nil {
		return end, err
	}
	defer func() {
		switch problem := recover().(type) {
		case theorem.Kind:
			end.Error = problem
		case error: // a boolean was called
			end.Error = theorem.Stuck
		}
	}()
	_, run := sys.check(e, nil)
	v := run(new(100), nil)
	return theorem.Ending{Value: fmt.Sprint(v.truth, v.body != nil)}, nil
}

func (e Term) String() string { return e.text(0) }

func (e Term) text(depth int) string {
	switch e.Form {
	case "var":
		return fmt.Sprint("x", depth-1-e.Index)
	case "lam":
		return fmt.Sprintf(`(\x%d:%v. %s)`, depth, e.Param, e.Parts[0].text(depth+1))
	case "app":
		return fmt.Sprintf("(%s %s)", e.Parts[0].text(depth), e.Parts[1].text(depth))
	case "if":
		return fmt.Sprintf("(if %s then %s else %s)", e.Parts[0].text(depth), e.Parts[1].text(depth), e.Parts[2].text(depth))
	}
	return e.Form
}

func lam(param *Type, body Term) Term { return Term{Form: "lam", Param: param, Parts: []Term{body}} }
func app(f, argument Term) Term       { return Term{Form: "app", Parts: []Term{f, argument}} }

// embed passes each subterm through the identity at "?". An open term stays ill typed.
func embed(e Term) (Term, bool) {
	var at func(e Term) Term
	at = func(e Term) Term {
		e.Param, e.Parts = Unknown, slices.Clone(e.Parts)
		for i := range e.Parts {
			e.Parts[i] = at(e.Parts[i])
		}
		return app(lam(Unknown, Term{Form: "var"}), e)
	}
	return at(e), !strings.Contains(e.String(), "x-")
}

// edits lists e with one subterm replaced, in each of the given ways.
func edits(e Term, ways func(Term) []Term) []Term {
	all := ways(e)
	for i, part := range e.Parts {
		for _, edited := range edits(part, ways) {
			all = append(all, Term{e.Form, e.Index, e.Param, slices.Replace(slices.Clone(e.Parts), i, i+1, edited)})
		}
	}
	return all
}

func looser(e Term) []Term {
	var above func(s *Type) []*Type
	above = func(s *Type) (all []*Type) {
		if s == nil || s == Unknown {
			return nil
		}
		for _, dom := range above(s.Dom) {
			all = append(all, &Type{dom, s.Cod})
		}
		for _, cod := range above(s.Cod) {
			all = append(all, &Type{s.Dom, cod})
		}
		return append(all, Unknown)
	}
	return edits(e, func(e Term) (all []Term) {
		for _, param := range above(e.Param) {
			all = append(all, lam(param, e.Parts[0]))
		}
		return all
	})
}

// draw builds a term from the leaves up. It tries a few times to make each node well
// typed, since a term drawn blindly seldom is.
func draw(t *rapid.T, params, context []*Type, depth int) (e Term) {
	for range 8 {
		param := law.Pick(t, params...)
		part := func(bound ...*Type) Term { return draw(t, params, append(bound, context...), depth-1-law.Below(t, 2)) }
		switch form := law.Below(t, 5); {
		case depth <= 0 && form > 0 && len(context) > 0:
			e = Term{Form: "var", Index: law.Below(t, len(context))}
		case depth <= 0:
			e = Term{Form: law.Pick(t, "true", "false")}
		case form == 0:
			e = lam(param, part(param))
		case form == 1:
			e = Term{Form: "if", Parts: []Term{part(), part(), part()}}
		case form == 2:
			e = app(part(), part())
		default:
			e = app(lam(param, part(param)), part())
		}
		if s, _ := Gradual.check(e, context); s != nil || law.Below(t, 32) == 31 {
			break
		}
	}
	return e
}

var terms = law.Cases[Term]{
	Random: law.Generator(func(t *rapid.T) Term {
		params := []*Type{Bool, {Bool, Bool}, Unknown, Unknown, {Unknown, Bool}, {Bool, Unknown}}
		return draw(t, params[:law.Pick(t, 2, 6, 6)], nil, 4)
	}),
	Size: func(e Term) int { return len(edits(e, func(e Term) []Term { return []Term{e} })) },
	Smaller: func(e Term) iter.Seq[Term] {
		return slices.Values(edits(e, func(e Term) []Term { return append(slices.Clip(e.Parts), Term{Form: "true"}) }))
	},
}
