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
			if f.Row != nil && sort.Kind == notation.Types {
				p.OpenRows = append(p.OpenRows, d.Grammar.TypesetOpenRow(f))
			}
			p.Forms = append(p.Forms, d.Grammar.TypesetForm(f))
		}
		for _, f := range sort.Added {
			added := outline.Added{Form: d.Grammar.TypesetForm(f)}
			for _, side := range f.Clause {
				added.Clause = append(added.Clause, d.Grammar.Typeset(side))
			}
			p.Added = append(p.Added, added)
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

// Rules returns the rules for each form and each relation, in the order of the file.
func (c Calculus) Rules() (pairs []outline.RulePair) {
	d := c.definition
	if d.Grammar.Has(d.Grammar.Variable) && d.VariableRule != "" {
		pairs = append(pairs, c.usualVariableRule())
	}
	for _, rule := range d.Rules {
		set, j := d.SetOf(rule), rule.Conclusion.Judgement
		if static := rules.Concluding(j, set.Static); static[0] == rule {
			pairs = append(pairs, outline.RulePair{Static: c.rules(static), Gradual: c.rules(rules.Concluding(j, set.Gradual)), ByHand: len(rules.Concluding(j, set.ByHand)) > 0})
		}
	}
	return pairs
}

// usualVariableRule is the one that a calculus file takes for granted.
func (c Calculus) usualVariableRule() outline.RulePair {
	d := c.definition
	conclusion := d.Judgements[0].Schema()
	name := &notation.Tree{Form: d.Grammar.Name.Meta, Text: d.Grammar.Variable.String()}
	conclusion.Arguments[slices.Index(conclusion.Arguments, conclusion.Term())] = name
	rule := c.rules([]*rules.Rule{{Name: d.VariableRule, Premises: []*rules.Premise{rules.Lookup.Of(name, conclusion.Found())}, Conclusion: conclusion}})
	return outline.RulePair{Static: rule, Gradual: rule}
}

// judgement has, on paper, the Γ that a calculus file leaves out.
func (c Calculus) judgement(p *rules.Premise, pieces []notation.Piece) formula.Formula {
	f, context := c.definition.Grammar.Formula(pieces), "Γ ⊢ "
	switch {
	case !p.Judgement.IsTyping || pieces[0].Text == notation.Dots:
		return f
	case len(p.Context) > 0:
		context = "Γ, "
	case p.Judgement.HasTurnstile():
		context = "Γ; "
	}
	onPaper := formula.Fill(context)
	for i := range onPaper {
		onPaper[i].Text = ""
	}
	return append(onPaper, f...)
}

func (c Calculus) rules(all []*rules.Rule) (exported []outline.Rule) {
	d, g := c.definition, c.definition.Grammar
	for _, r := range all {
		rule := outline.Rule{Name: r.Name, Conclusion: c.judgement(r.Conclusion, d.Pieces(r.Conclusion)), Span: r.Span.Origin()}
		for _, p := range r.Premises {
			for _, pieces := range d.Spelled(p) {
				rule.Premises = append(rule.Premises, c.judgement(p, pieces))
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
			if function.IsRelation() {
				break
			}
			clauses = append(clauses, outline.Clause{Left: g.Typeset(notation.New(function.Call, clause.Inputs()...)), Right: g.Typeset(clause.Result()), Span: clause.Span.Origin(), IsRecursive: function.IsRecursive})
		}
	}
	return clauses
}
