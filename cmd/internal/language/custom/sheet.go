package custom

import (
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
)

// Sheet words the calculus as a paper would: with Γ, and with subscripts.
func (l Language) Sheet() (sheet language.Sheet) {
	grammar := l.Calculus.Grammar()
	for _, p := range grammar {
		production := language.Production{Roots: strings.Join(p.Roots, ", ")}
		for _, form := range p.Forms {
			production.Forms = append(production.Forms, spell(form))
		}
		if sheet.Grammar = append(sheet.Grammar, production); p.Gradual {
			sheet.Gradual = append(sheet.Gradual, language.Production{Roots: production.Roots, Forms: []string{"…", "?"}})
		}
		if p.Variable != "" {
			sheet.Rules = append(sheet.Rules, variableRule(p.Variable, grammar[0].Roots[0]))
		}
	}
	sheet.Subtyping = wordRules(l.Calculus.Subtyping())
	for _, pair := range l.Calculus.Rules() {
		worded := language.RulePair{Static: wordRules(pair.Static), Gradual: wordRules(pair.Gradual), ByHand: pair.ByHand}
		for i, rule := range worded.Gradual {
			worded.Gradual[i].Name = gradualName(rule.Name)
		}
		sheet.Rules = append(sheet.Rules, worded)
	}
	return sheet
}

// variableRule is the one that a calculus file takes for granted.
func variableRule(x, t string) language.RulePair {
	typing := language.Subscripts(x) + " : " + t
	named := func(name string) []language.Rule {
		return []language.Rule{{Name: name, Premises: []string{typing + " ∈ Γ"}, Conclusion: "Γ ⊢ " + typing}}
	}
	return language.RulePair{Static: named("Var"), Gradual: named(gradualName("Var"))}
}

func wordRules(rules []calculus.Rule) (worded []language.Rule) {
	for _, rule := range rules {
		var premises []string
		for _, premise := range rule.Premises {
			premises = append(premises, withContext(premise))
		}
		worded = append(worded, language.Rule{Name: rule.Name, Premises: premises, Conclusion: withContext(rule.Conclusion), Span: rule.Span})
	}
	return worded
}

// withContext puts in the Γ that a calculus file leaves out.
func withContext(formula calculus.Formula) string {
	has := func(sign string) bool {
		return slices.ContainsFunc(formula, func(p calculus.Piece) bool { return p.Kind == calculus.Sign && p.Text == sign })
	}
	switch {
	case has("|-"):
		return "Γ, " + spell(formula)
	case has(":"):
		return "Γ ⊢ " + spell(formula)
	}
	return spell(formula)
}

var paperSigns = map[string]string{"|-": "⊢", "<~": "≲", "~": "∼", "|>": "▷"}

func spell(formula calculus.Formula) string {
	spelled := slices.Clone(formula)
	for i, piece := range spelled {
		if sign, known := paperSigns[piece.Text]; known && piece.Kind == calculus.Sign {
			spelled[i].Text = sign
		} else if piece.Kind == calculus.Metavariable {
			spelled[i].Text = language.Subscripts(piece.Text)
		}
	}
	return spelled.String()
}
