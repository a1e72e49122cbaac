package custom_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/examples/calculi"
	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

func TestASheetReadsAsInAPaper(t *testing.T) {
	var lines []string
	for _, pair := range fromGallery(t, "stlc").Sheet().Rules {
		for _, rule := range slices.Concat(pair.Static, pair.Gradual) {
			for _, premise := range rule.Premises {
				lines = append(lines, premise.String())
			}
			lines = append(lines, rule.Name+": "+rule.Conclusion.String())
		}
	}
	for _, want := range []string{"G-Var: Γ ⊢ x : T", "Γ, x : T₁ ⊢ e : T₂", "App: Γ ⊢ e₁ e₂ : T₂", "G-App: Γ ⊢ e₁ e₂ : T₂", "T ▷ T₁ → T₂"} {
		if !slices.Contains(lines, want) {
			t.Errorf("%q is not among %q", want, lines)
		}
	}
}

func TestARuleSaysWhereAVariableMustNotEscape(t *testing.T) {
	const leaky = `name x
typename X
type T ::= X | Int | forall X. T
term e ::= u | peek e %prec 1 | keep e %prec 1
rules
  u : Int

  e : forall X. T
  --- Peek
  peek e : T

  e : forall X. T
  --- Keep
  keep e : forall X. T
`
	for want, l := range map[string]custom.Language{
		"[Unpack: X ∉ FV(T₂) G-Unpack: X ∉ FV(T₂)]": fromGallery(t, "system-f"),
		"[]": fromGallery(t, "data"),
		"[Peek: X ∉ FV(T) G-Peek: X ∉ FV(T)]": read(t, leaky),
	} {
		var got []string
		for _, pair := range l.Sheet().Rules {
			for _, rule := range slices.Concat(pair.Static, pair.Gradual) {
				if i := slices.IndexFunc(rule.Premises, func(p formula.Formula) bool { return p.Has("∉") }); i >= 0 {
					got = append(got, rule.Name+": "+rule.Premises[i].String())
				}
			}
		}
		if fmt.Sprint(got) != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestAStepIsTrueByItself(t *testing.T) {
	for name, steps := range map[string][]string{
		"lists":     {"ifz 0 then e₁ else e₂ ⟶ e₁", "ifz n then e₁ else e₂ ⟶ e₂ unless IfZero-1 applies", "n₁ + n₂ ⟶ n where n = n₁ + n₂"},
		"numbers":   {"n₁ + -n₂ ⟶ -n where n = n₂ - n₁ unless Subtract applies"},
		"constants": {"try raise[T] v with e ⟶ e v"}, // no value is an exception
	} {
		var got []string
		for _, step := range fromGallery(t, name).Sheet().StaticSteps {
			got = append(got, strings.Join(strings.Fields(formula.Join(language.Clauses(step), " ").String()), " "))
		}
		for _, want := range steps {
			if !slices.Contains(got, want) {
				t.Errorf("%q is not among %q", want, got)
			}
		}
	}
}

func TestEveryRuleOfATraceIsAmongTheSteps(t *testing.T) {
	program := source.NewFile("", `(\r:{a: Int}. r.a) ((\f:Int -> {a: ?}. f 1) (\y. (\z. z) {a = y})) + 2`)
	l := fromGallery(t, "data")
	listed, cited := map[string]bool{"": true}, map[string]bool{}
	for _, step := range l.Sheet().GradualSteps {
		listed[step.Name] = true
	}
	for step := range l.Load(program).Trace() {
		if cited[step.Rule] = true; !listed[step.Rule] {
			t.Errorf("%s is not listed", step.Rule)
		}
	}
	if !cited["Cast"] || !cited["Merge"] {
		t.Errorf("the trace cites only %v", cited)
	}
}

func TestEachGradualSignIsDefined(t *testing.T) {
	for _, name := range calculi.Names() {
		sheet := fromGallery(t, name).Sheet()
		var used formula.Formula
		defined := ""
		for _, pair := range sheet.Rules {
			for _, rule := range pair.Gradual {
				used = slices.Concat(used, rule.Conclusion, slices.Concat(rule.Premises...))
			}
		}
		for _, step := range sheet.GradualSteps {
			used = slices.Concat(used, step.Right, slices.Concat(step.Conditions...))
		}
		for _, definition := range sheet.Definitions {
			for _, statement := range definition.Statements {
				left, _, _ := strings.Cut(statement[0].String(), "=")
				defined += left
			}
		}
		for _, sign := range strings.Fields("≲ ∼ ▷ ⊓ ⊔ ∘ join♯ meet♯ dom♯") {
			if strings.Contains(used.String(), sign) && !strings.Contains(defined, sign) {
				t.Errorf("%s does not define %s", name, sign)
			}
		}
	}
}
