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
func (c Calculus) Subtyping() []outline.Rule {
	var all []inFile[outline.Rule]
	for _, rule := range c.definition.Subtyping {
		all = append(all, inFile[outline.Rule]{rule.Span.Start, c.static(rule)})
	}
	for _, typed := range c.definition.Dissolved["subtyping"] {
		all = append(all, inFile[outline.Rule]{typed.Span.Start, c.typedRule(typed)})
	}
	return inOrder(all)
}

// static returns a rule of the file as it was typed, if the file has been translated.
func (c Calculus) static(rule *rules.Rule) outline.Rule {
	shown := c.rules([]*rules.Rule{rule})[0]
	if c.definition.IsTranslated {
		typed := c.typedRule(rule.Typed)
		shown.Premises, shown.Conclusion = typed.Premises, typed.Conclusion
	}
	return shown
}

// Rules returns the rules for each form and each relation, in the order of the file.
func (c Calculus) Rules() []outline.RulePair {
	d := c.definition
	var all []inFile[outline.RulePair]
	if d.Grammar.Has(d.Grammar.Variable) && d.VariableRule != "" {
		all = append(all, inFile[outline.RulePair]{-1, c.usualVariableRule()})
	}
	isShown := map[*rules.Typed]bool{}
	for _, rule := range d.Rules {
		set, j := d.SetOf(rule), rule.Conclusion.Judgement
		static := rules.Concluding(j, set.Static)
		if static[0] != rule {
			continue
		}
		if !isShown[rule.Typed] { // or else it is about a class, and its forms share a pair
			all = append(all, inFile[outline.RulePair]{rule.Span.Start, outline.RulePair{ByHand: len(rules.Concluding(j, set.ByHand)) > 0}})
		}
		pair := &all[len(all)-1].shown
		pair.Gradual = append(pair.Gradual, c.rules(rules.Concluding(j, set.Gradual))...)
		for _, rule := range static {
			if !isShown[rule.Typed] {
				pair.Static, isShown[rule.Typed] = append(pair.Static, c.static(rule)), true
			}
		}
	}
	for _, typed := range d.Dissolved["rules"] {
		all = append(all, inFile[outline.RulePair]{typed.Span.Start, outline.RulePair{Static: []outline.Rule{c.typedRule(typed)}}})
	}
	return inOrder(all)
}

// usualVariableRule is the one that a calculus file takes for granted.
func (c Calculus) usualVariableRule() outline.RulePair {
	d := c.definition
	conclusion := d.Judgements[0].Schema()
	name := &notation.Tree{Form: d.Grammar.Name.Meta, Text: d.Grammar.Variable.String()}
	conclusion.Arguments[slices.Index(conclusion.Arguments, conclusion.Term())] = name
	rule := c.rules([]*rules.Rule{{Name: d.VariableRule, Premises: []*rules.Premise{rules.Lookup.Of(name, conclusion.Found())}, Conclusion: conclusion}})
	if d.IsTranslated && d.TypedVariableRule != nil {
		return outline.RulePair{Static: []outline.Rule{c.typedRule(d.TypedVariableRule)}, Gradual: rule}
	}
	return outline.RulePair{Static: rule, Gradual: rule}
}

func (c Calculus) judgement(p *rules.Premise, pieces []notation.Piece) formula.Formula {
	f := c.definition.Grammar.Formula(pieces)
	if !p.Judgement.IsTyping || pieces[0].Text == notation.Dots {
		return f
	}
	return c.inContext(f, p.Judgement, len(p.Context) > 0)
}

// inContext gives a judgement, on paper, the Γ that a calculus file leaves out. A book has none where there are no names.
func (c Calculus) inContext(f formula.Formula, j *rules.Judgement, binds bool) formula.Formula {
	context := "Γ ⊢ "
	switch g := c.definition.Grammar; {
	case len(g.Name.Roots)+len(g.TypeNames) == 0 && c.definition.IsTranslated:
		return f
	case j.HasTurnstile() && (!binds || !f.Has(";")):
		context = "Γ; "
	case binds:
		context = "Γ, "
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

// Functions returns the lines of the "functions" section.
func (c Calculus) Functions() []outline.Clause {
	d, g := c.definition, c.definition.Grammar
	var all []inFile[outline.Clause]
	for _, function := range d.Functions {
		for _, clause := range function.Static {
			if !function.IsRelation() {
				all = append(all, inFile[outline.Clause]{clause.Span.Start, outline.Clause{
					Left: g.Typeset(notation.New(function.Call, clause.Inputs()...)), Right: g.Typeset(clause.Result()), Span: clause.Span.Origin(), IsRecursive: function.IsRecursive}})
			}
		}
	}
	for _, typed := range d.Dissolved["functions"] {
		if d.IsTranslated {
			all = append(all, inFile[outline.Clause]{typed.Span.Start, outline.Clause{Left: g.TypesetTokens(g.Rules.Tokens(typed.Span)), Span: typed.Span.Origin()}})
		}
	}
	return inOrder(all)
}
