package gen

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// Cases returns the language's terms for a law of your own: all those of at most
// the given size, well typed or not, and then large well-typed ones.
func (l Language) Cases(maxSize int) law.Cases[syntax.Expr] {
	return law.Cases[syntax.Expr]{
		Small:        l.Terms(maxSize),
		SmallMethod:  fmt.Sprintf("all terms of ≤ %d nodes", maxSize),
		Random:       rapid.Map(l.WellTyped(), func(t Typed) syntax.Expr { return t.Term }),
		RandomMethod: "well-typed terms",
		Smaller:      func(e syntax.Expr) iter.Seq[syntax.Expr] { return slices.Values(SmallerTerms(e)) },
		Size:         func(e syntax.Expr) int { return syntax.Size(e) },
		Print:        func(e syntax.Expr) string { return syntax.Format(e) },
		Describe:     func(_ syntax.Expr, c *law.Counterexample) { c.Program = c.Text },
		Rules:        func(e syntax.Expr) []string { return appendRules(nil, e) },
	}
}

// The rules are syntax directed, so each node of a term fires exactly one.
func appendRules(rules []string, e syntax.Expr) []string {
	rules = append(rules, string(typecheck.RuleFor(e)))
	syntax.Map(e, func(subterm syntax.Expr) syntax.Expr {
		rules = appendRules(rules, subterm)
		return subterm
	}, keep)
	return rules
}

func keep[T any](value T) T { return value }

// Shrink simplifies a term for as long as it fails. It gets much further than
// rapid's own shrinking, which sees only the random choices. It tries terms that
// are open or ill typed too, so fails must check its premises.
func Shrink(e syntax.Expr, fails func(syntax.Expr) bool) syntax.Expr {
	return Language{}.Cases(0).Shrink(e, fails)
}

// SmallerTerms lists the terms that differ from e by one simplification, for
// shrinking a counterexample. They need not be closed or well typed.
func SmallerTerms(e syntax.Expr) []syntax.Expr { return variants(e, simplifications, SmallerTypes) }

var constants = []syntax.Expr{
	&syntax.Bool{Value: true}, &syntax.Int{},
	ascribed(Typed{Term: &syntax.Bool{Value: true}}, gradual.Unknown).Term, ascribed(Typed{Term: &syntax.Int{}}, gradual.Unknown).Term,
}

// simplifications lists what may stand in for the root of e.
func simplifications(e syntax.Expr) (smaller []syntax.Expr) {
	smaller = subterms(e)
	for _, child := range smaller {
		smaller = append(smaller, subterms(child)...)
	}
	switch e := e.(type) {
	case *syntax.Int:
		return []syntax.Expr{&syntax.Int{}, &syntax.Int{Value: 1}, &syntax.Int{Value: e.Value / 2}}
	case *syntax.Bool:
		return nil
	case *syntax.App:
		if lambda, ok := e.Func.(*syntax.Lambda); ok {
			smaller = append(smaller, substitute(lambda.Body, lambda.Param.Name.Text, e.Arg))
		}
	case *syntax.Let:
		for i, def := range e.Binding.Defs {
			smaller = append(smaller, substitute(e.Body, def.Name.Text, e.Binding.Term(i)))
			if len(e.Binding.Defs) > 1 {
				smaller = append(smaller, &syntax.Let{Binding: &syntax.Binding{Rec: true, Defs: []syntax.Def{def}}, Body: e.Body})
			}
		}
	case *syntax.Match:
		if last := len(e.Arms) - 1; last > 1 {
			rest := syntax.Arm{Constructor: syntax.Name{Text: "_"}, Body: e.Arms[last].Body}
			smaller = append(smaller, &syntax.Match{Operand: e.Operand, Arms: []syntax.Arm{e.Arms[0], rest}})
		}
	case *syntax.Record:
		for i := range e.Fields {
			smaller = append(smaller, &syntax.Record{Fields: slices.Delete(slices.Clone(e.Fields), i, i+1)})
		}
	}
	return append(smaller, constants...)
}

func subterms(e syntax.Expr) (all []syntax.Expr) {
	for _, child := range syntax.Children(e) {
		if subterm, ok := child.(syntax.Expr); ok {
			all = append(all, subterm)
		}
	}
	return all
}

// substitute ignores scope, which does no harm in a mere candidate.
func substitute(e syntax.Expr, name string, value syntax.Expr) syntax.Expr {
	value = rewrite(value, keep, func(t syntax.Type) syntax.Type { return cmp.Or(t, syntax.Annotation(gradual.Unknown)) })
	return rewrite(e, func(e syntax.Expr) syntax.Expr {
		if v, ok := e.(*syntax.Var); ok && v.Name == name {
			return value
		}
		return e
	}, keep)
}

// SmallerTypes lists the types that differ from s by one simplification.
func SmallerTypes(s gradual.Type) (smaller []gradual.Type) {
	if s.Size() > 1 {
		smaller = append(smaller, gradual.Bool, gradual.Unknown, gradual.None, gradual.Any)
	}
	for p, part := range s.Parts() {
		smaller = append(smaller, part)
		if s.Head() == types.RecordHead {
			fields := s.Fields()
			delete(fields, p.Label())
			smaller = append(smaller, record(fields, s.IsOpen()))
		}
		for _, replacement := range SmallerTypes(part) {
			smaller = append(smaller, s.WithPart(p, replacement))
		}
	}
	return smaller
}
