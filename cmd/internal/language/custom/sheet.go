package custom

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
)

// Sheet words the whole calculus.
func (l Language) Sheet() language.Sheet { return whole(l.Calculus).Sheet() }

// Sheet words the excerpt as a paper would: with Γ, with subscripts, and with λ and →.
func (e Excerpt) Sheet() language.Sheet {
	w := e.wording()
	sheet := language.Sheet{Notation: w.static, Subtyping: wordRules(w.static, e.subtyping)}
	if e.grammar {
		sheet.Grammar, sheet.Gradual = wordGrammar(w.static, e.calculus.Grammar())
	}
	for _, clause := range e.functions {
		s := newSpeller(w.static, clause.Left, clause.Right)
		sheet.Functions = append(sheet.Functions, s.spell(clause.Left)+" = "+s.spell(clause.Right))
	}
	for _, pair := range e.rules {
		worded := language.RulePair{Static: wordRules(w.static, pair.Static), Gradual: wordRules(w.gradual, pair.Gradual), ByHand: pair.ByHand}
		for i, rule := range worded.Gradual {
			worded.Gradual[i].Name = gradualName(rule.Name)
		}
		sheet.Rules = append(sheet.Rules, worded)
	}
	for _, pair := range e.steps {
		sheet.StaticSteps = append(sheet.StaticSteps, wordStep(w.static, pair.Static))
		sheet.GradualSteps = append(sheet.GradualSteps, wordStep(w.gradual, pair.Gradual))
	}
	sheet.Legend = legend(e.steps)
	for _, word := range stepWords {
		if !sheet.Notation.Declares(word) {
			sheet.Notation.Declare(word, language.Use{Role: language.Constant})
		}
	}
	return sheet
}

// wordGrammar also lists what the gradual language adds: "?", and the open rows.
func wordGrammar(notation language.Notation, grammar []calculus.Production) (static, gradual []language.Production) {
	for _, p := range grammar {
		forms, added := []string{}, []string{"…", "?"}
		for _, form := range p.Forms {
			s := newSpeller(notation, form)
			forms = append(forms, s.spell(form))
			if open := s.openRow(form); open != nil {
				added = append(added, s.spell(open))
			}
		}
		roots := strings.Join(p.Roots, ", ")
		if static = append(static, language.Production{Roots: roots, Forms: forms}); p.Gradual {
			gradual = append(gradual, language.Production{Roots: roots, Forms: added})
		}
	}
	return static, gradual
}

// The notations of the two systems differ in whether a call such as join(S, T) is lifted.
type notations struct{ static, gradual language.Notation }

func (e Excerpt) wording() notations {
	gradual := Language{Calculus: e.calculus}.Notation()
	static := gradual
	static.Lifted = false
	return notations{static, gradual}
}

// unchanged reports whether the rules of a form read the same in both systems.
func (n notations) unchanged(pair calculus.RulePair) bool {
	return slices.EqualFunc(wordRules(n.static, pair.Static), wordRules(n.gradual, pair.Gradual), func(a, b language.Rule) bool {
		return a.Conclusion == b.Conclusion && slices.Equal(a.Premises, b.Premises)
	})
}

func wordRules(notation language.Notation, rules []calculus.Rule) (worded []language.Rule) {
	for _, rule := range rules {
		s := newSpeller(notation, append(slices.Clip(rule.Premises), rule.Conclusion)...)
		var premises []string
		for _, premise := range rule.Premises {
			premises = append(premises, s.withContext(premise))
		}
		worded = append(worded, language.Rule{Name: rule.Name, Premises: premises, Conclusion: s.withContext(rule.Conclusion), Span: rule.Span})
	}
	return worded
}

// A speller spells the formulas of one rule, step or form.
type speller struct {
	notation language.Notation
	lastOf   map[string]string // for each row in them, as in T1, ..., Tn: Tn is Tₙ
}

func newSpeller(notation language.Notation, formulas ...calculus.Formula) speller {
	s := speller{notation, map[string]string{}}
	pieces := slices.Concat(formulas...)
	if !slices.ContainsFunc(pieces, isSign("...")) {
		return s
	}
	for _, piece := range pieces {
		if root, isFirst := strings.CutSuffix(piece.Text, "1"); isFirst && piece.Kind == calculus.Metavariable {
			s.lastOf[root+"n"] = root + "ₙ"
		}
	}
	return s
}

// openRow makes {l1: T1, ..., ln: Tn, ?} of a form that has a row, and is nil for any other.
func (s speller) openRow(form calculus.Formula) calculus.Formula {
	dots, end := slices.IndexFunc(form, isSign("...")), 0
	for i, piece := range form {
		if s.lastOf[piece.Text] != "" {
			end = i + 1
		}
	}
	if dots < 1 || end == 0 {
		return nil
	}
	unknown := calculus.Formula{{Text: "?", Kind: calculus.Sign, Space: form[dots].Space}}
	if separator := form[dots-1]; separator.Kind == calculus.Token {
		unknown = slices.Insert(unknown, 0, separator)
		for i := dots - 2; i >= 0 && form[i].Kind == calculus.Token && end < len(form); i-- {
			end++ // past the tokens that each entry ends with
		}
	}
	return slices.Concat(form[:end], unknown, form[end:])
}

// withContext puts in the Γ that a calculus file leaves out.
func (s speller) withContext(formula calculus.Formula) string {
	has := func(sign string) bool { return slices.ContainsFunc(formula, isSign(sign)) }
	switch {
	case has("|-"):
		return "Γ, " + s.spell(formula)
	case has(":") && !has("∈ Γ"):
		return "Γ ⊢ " + s.spell(formula)
	}
	return s.spell(formula)
}

func (s speller) spell(formula calculus.Formula) string {
	spelled := slices.Clone(formula)
	for i, piece := range spelled {
		switch piece.Kind {
		case calculus.Sign: // here its kind tells it from a token of the same text
			spelled[i].Text = cmp.Or(language.RuleSigns[piece.Text], piece.Text)
		case calculus.Metavariable:
			spelled[i].Text = cmp.Or(s.lastOf[piece.Text], language.Subscripts(piece.Text))
		}
	}
	return s.notation.SpellCondition(spelled.String())
}
