package custom

import (
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
)

// Derivation checks the item again, so that a program that is only run words no side conditions.
func (p program) Derivation(item int) *language.Derivation {
	d := p.checked.Derive(item)
	return wording{p.language.Precise, map[*calculus.Assumption]*language.Assumption{}}.derivation(d)
}

type wording struct {
	precise  bool
	contexts map[*calculus.Assumption]*language.Assumption
}

func (w wording) derivation(d *calculus.Derivation) *language.Derivation {
	worded := &language.Derivation{Rule: d.Rule, Span: d.Term.Span(), Context: w.context(d.Context)}
	worded.Term, worded.Judgement = calculus.Front.Term(d.Term, language.TermNodes), calculus.Front.Judgement(d, language.TypeNodes)
	if !w.precise {
		worded.Rule = gradualName(d.Rule)
	}
	for _, premise := range d.Premises {
		worded.Premises = append(worded.Premises, w.derivation(premise))
	}
	overStandIns := slices.ContainsFunc(d.Premises, func(premise *calculus.Derivation) bool { return !premise.Derived })
	for _, c := range d.Conditions {
		if !overStandIns || !c.Holds {
			text := calculus.Front.Condition(c)
			if !w.precise {
				text = text.Lifted()
			}
			worded.Conditions = append(worded.Conditions, language.Condition{Text: text, Holds: c.Holds, Projection: c.Projection})
		}
	}
	switch {
	case d.Failed:
		worded.Status = language.Failed
	case !d.Derived:
		worded.Status = language.Unfounded
	default:
		worded.Type = typesetType(d.Type, language.TypeNodes)
	}
	return worded
}

// gradualName marks each of a list of rules as a paper does: App and T-App become G-App.
func gradualName(names string) string {
	var marked []string
	for name := range strings.SplitSeq(names, ", ") {
		if name != "" && !strings.HasPrefix(name, "G-") {
			name = "G-" + strings.TrimPrefix(name, "T-")
		}
		marked = append(marked, name)
	}
	return strings.Join(marked, ", ")
}

func (w wording) context(a *calculus.Assumption) *language.Assumption {
	if a != nil && w.contexts[a] == nil {
		w.contexts[a] = &language.Assumption{Name: a.Name, Span: a.Span, Outer: w.context(a.Outer), IsTypeVariable: a.IsTypeVariable}
		if !a.StandIn && !a.IsTypeVariable {
			w.contexts[a].Type = a.Type
		}
	}
	return w.contexts[a]
}
