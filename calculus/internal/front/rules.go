// Package front tells agt's front ends what a calculus says, as an outline made of formulas.
package front

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
)

// A Calculus is a definition as a front end sees it.
type Calculus struct{ definition *rules.Definition }

// Of returns the view of a definition.
func Of(d *rules.Definition) Calculus { return Calculus{d} }

// Grammar returns the sorts of types, the terms, and any values and contexts.
func (c Calculus) Grammar() (productions []outline.Production) {
	d := c.definition
	for _, sort := range d.Grammar.Sorts() {
		p := outline.Production{Keyword: "type", Roots: slices.Clone(sort.Roots), Gradual: sort.Gradual}
		if sort == d.Grammar.Term {
			p.Keyword = "term"
		}
		for _, f := range sort.Forms {
			switch {
			case f.Role == notation.Variable:
				p.Variable = f.String()
			case f.Row != nil && sort.Kind == notation.Types:
				p.OpenRows = append(p.OpenRows, d.Grammar.TypesetOpenRow(f))
			}
			p.Forms = append(p.Forms, d.Grammar.TypesetForm(f))
		}
		productions = append(productions, p)
	}
	add := func(keyword string, sort *notation.Sort, alternatives []*notation.Tree) {
		p := outline.Production{Keyword: keyword, Roots: slices.Clone(sort.Roots)}
		for _, alternative := range alternatives {
			p.Forms = append(p.Forms, d.Grammar.Typeset(alternative))
		}
		if len(alternatives) > 0 {
			productions = append(productions, p)
		}
	}
	add("value", d.Grammar.Value, d.Values)
	add("exception", d.Grammar.Exception, d.Exceptions)
	add("context", d.Grammar.Context, d.Contexts)
	return productions
}

// Numeral returns a metavariable for numerals, or "" if the calculus has none.
func (c Calculus) Numeral() string {
	if roots := c.definition.Grammar.Number.Roots; len(roots) > 0 {
		return roots[0]
	}
	return ""
}

// Subtyping returns the rules of the "subtyping" section.
func (c Calculus) Subtyping() []outline.Rule { return c.rules(c.definition.Subtyping) }

// Rules returns the typing rules, form by form, in the order of the file.
func (c Calculus) Rules() (pairs []outline.RulePair) {
	d := c.definition
	for _, first := range d.InOrder(func(f *rules.Form) []*rules.Rule { return f.Static[:min(len(f.Static), 1)] }) {
		f := d.Of(d.FormOf(first))
		pairs = append(pairs, outline.RulePair{Static: c.rules(f.Static), Gradual: c.rules(f.Gradual), ByHand: f.ByHand})
	}
	return pairs
}

func (c Calculus) rules(all []*rules.Rule) (exported []outline.Rule) {
	d, g := c.definition, c.definition.Grammar
	for _, r := range all {
		rule := outline.Rule{Name: r.Name, Conclusion: g.Formula(d.Pieces(r.Conclusion)), Span: r.Span}
		for _, p := range r.Premises {
			for _, pieces := range d.Spelled(p) {
				rule.Premises = append(rule.Premises, g.Formula(pieces))
			}
		}
		for _, name := range mustNotEscape(r) {
			rule.Implicit = append(rule.Implicit, formula.Fill("%~∉~FV(%)", g.Typeset(name), g.Typeset(r.Result())))
		}
		exported = append(exported, rule)
	}
	return exported
}

// Functions returns the clauses of the "functions" section, function by function.
func (c Calculus) Functions() (clauses []outline.Clause) {
	g := c.definition.Grammar
	for _, function := range c.definition.Functions {
		for _, clause := range function.Static {
			clauses = append(clauses, outline.Clause{Left: g.Typeset(notation.New(function.Call, clause.Inputs()...)), Right: g.Typeset(clause.Result()), Span: clause.Span})
		}
	}
	return clauses
}
