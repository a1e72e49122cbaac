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
	for _, p := range e.calculus.Grammar() {
		if !e.grammar {
			break
		}
		production := language.Production{Roots: strings.Join(p.Roots, ", ")}
		for _, form := range p.Forms {
			production.Forms = append(production.Forms, newSpeller(w.static, form).spell(form))
		}
		if sheet.Grammar = append(sheet.Grammar, production); p.Gradual {
			sheet.Gradual = append(sheet.Gradual, language.Production{Roots: production.Roots, Forms: []string{"…", "?"}})
		}
	}
	for _, pair := range e.rules {
		worded := language.RulePair{Static: wordRules(w.static, pair.Static), Gradual: wordRules(w.gradual, pair.Gradual), ByHand: pair.ByHand}
		for i, rule := range worded.Gradual {
			worded.Gradual[i].Name = gradualName(rule.Name)
		}
		sheet.Rules = append(sheet.Rules, worded)
	}
	return sheet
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
	if !slices.ContainsFunc(pieces, func(p calculus.Piece) bool { return p.Text == "..." }) {
		return s
	}
	for _, piece := range pieces {
		if root, isFirst := strings.CutSuffix(piece.Text, "1"); isFirst && piece.Kind == calculus.Metavariable {
			s.lastOf[root+"n"] = root + "ₙ"
		}
	}
	return s
}

// withContext puts in the Γ that a calculus file leaves out.
func (s speller) withContext(formula calculus.Formula) string {
	has := func(sign string) bool {
		return slices.ContainsFunc(formula, func(p calculus.Piece) bool { return p.Kind == calculus.Sign && p.Text == sign })
	}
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
