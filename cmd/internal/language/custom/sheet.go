package custom

import (
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
)

// Sheet words the whole calculus.
func (l Language) Sheet() language.Sheet { return whole(l.Calculus).Sheet() }

// Explained is the whole sheet, with the arguments for its steps.
func (l Language) Explained() language.Sheet {
	e := whole(l.Calculus)
	e.why = true
	return e.Sheet()
}

// Sheet words the excerpt as a paper would: with Γ, with subscripts, and with λ and →.
func (e Excerpt) Sheet() language.Sheet {
	sheet := language.Sheet{Subtyping: wordRules(e.subtyping, false), Definitions: e.definitions, Legend: e.legend()}
	if e.grammar {
		sheet.Grammar, sheet.Gradual = e.wordGrammar()
	}
	for _, clause := range e.functions {
		sheet.Functions = append(sheet.Functions, spell(wordClause(clause)))
	}
	for _, pair := range e.rules {
		pair.Static, pair.Gradual = wordRules(pair.Static, false), wordRules(pair.Gradual, true)
		for i, rule := range pair.Gradual {
			pair.Gradual[i].Name = gradualName(rule.Name)
		}
		sheet.Rules = append(sheet.Rules, pair)
	}
	numeral := calculus.Front.Outline(e.calculus).Numeral()
	for _, pair := range e.steps {
		gradual := wordStep(pair.Gradual, numeral, true)
		if !isCongruence(pair) {
			sheet.GradualSteps = append(sheet.GradualSteps, gradual)
		}
		if isBuiltIn(pair) {
			continue
		}
		static := wordStep(pair.Static, numeral, false)
		sheet.StaticSteps = append(sheet.StaticSteps, static)
		if e.why {
			sheet.Arguments = append(sheet.Arguments, argumentsOf(pair, language.Clauses(static), language.Clauses(gradual), spell)...)
		}
	}
	return sheet
}

func wordClause(clause outline.Clause) formula.Formula {
	if clause.Right == nil {
		return clause.Left
	}
	return formula.Fill("% = %", clause.Left, clause.Right)
}

// wordGrammar shows the static grammar as it was typed. Congruence rules give the gradual one its contexts.
func (e Excerpt) wordGrammar() (static, gradual []language.Production) {
	all := calculus.Front.Outline(e.calculus)
	static, gradual = wordGrammar(all.Grammar())
	if slices.ContainsFunc(all.Steps(), isCongruence) && sortOf(all.Grammar(), "context").Forms != nil {
		gradual = append(gradual, static[len(static)-1])
	}
	if typed := all.TypedGrammar(); typed != nil {
		static, _ = wordGrammar(typed)
	}
	return static, gradual
}

// wordGrammar also lists what the gradual language adds: "?", its own forms, and the open rows.
func wordGrammar(grammar []outline.Production) (static, gradual []language.Production) {
	for _, p := range grammar {
		var roots, forms []formula.Formula
		for _, root := range p.Roots {
			roots = append(roots, meta(root))
		}
		for _, form := range p.Forms {
			forms = append(forms, spell(form))
		}
		added := []formula.Formula{formula.Fill("…")}
		if p.Gradual {
			added = append(added, formula.Fill("?"))
		}
		for _, own := range p.Added {
			added = append(added, spell(own.Form))
		}
		for _, open := range p.OpenRows {
			added = append(added, spell(open))
		}
		static = append(static, language.Production{Roots: formula.Join(roots, ", "), Forms: forms})
		if len(added) > 1 {
			gradual = append(gradual, language.Production{Roots: formula.Join(roots, ", "), Forms: added})
		}
	}
	return static, gradual
}

func meta(name string) formula.Formula { return formula.Formula{formula.Meta(name)} }

// unchanged reports whether the rules of a form read the same in both systems.
func unchanged(pair outline.RulePair) bool {
	text := func(rule outline.Rule) string {
		return strings.ReplaceAll(formula.Join(append(rule.Premises, rule.Conclusion), ";").String(), " ", "")
	}
	return slices.EqualFunc(wordRules(pair.Static, false), wordRules(pair.Gradual, true), func(a, b outline.Rule) bool { return text(a) == text(b) })
}

func wordRules(rules []outline.Rule, lifted bool) (worded []outline.Rule) {
	for _, rule := range rules {
		s := newSpeller(lifted, append(slices.Clip(rule.Premises), rule.Conclusion)...)
		var premises []formula.Formula
		for _, premise := range rule.Premises {
			premises = append(premises, s.spell(premise))
		}
		for _, premise := range rule.Implicit {
			premises = append(premises, s.spell(premise))
		}
		worded = append(worded, outline.Rule{Name: rule.Name, Premises: premises, Conclusion: s.spell(rule.Conclusion), Span: rule.Span})
	}
	return worded
}

// A speller spells the formulas of one rule, step or form.
type speller struct {
	lifted bool              // whether a call such as join(S, T) is to the gradual version
	lastOf map[string]string // for each row in them, as in T1, ..., Tn: Tn is Tₙ
}

func newSpeller(lifted bool, formulas ...formula.Formula) speller {
	s := speller{lifted, map[string]string{}}
	all := slices.Concat(formulas...)
	if !all.Has("...") {
		return s
	}
	for _, t := range all {
		if root, isFirst := strings.CutSuffix(t.Text, "1"); isFirst && t.Kind == formula.Metavariable {
			s.lastOf[root+"n"] = root + "ₙ"
		}
	}
	return s
}

func spell(f formula.Formula) formula.Formula { return newSpeller(false, f).spell(f) }

func (s speller) spell(f formula.Formula) formula.Formula {
	f = slices.Clone(f)
	for i, t := range f {
		if t.Kind == formula.Metavariable && s.lastOf[t.Text] != "" {
			f[i].Paper = s.lastOf[t.Text]
		}
	}
	if s.lifted {
		f = f.Lifted()
	}
	return f.OnPaper()
}
