package custom

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
)

// castSteps are those that every gradual run time has, under the names that a trace gives them.
func castSteps(grammar []outline.Production) []outline.StepPair {
	term, value := meta(sortOf(grammar, "term").Roots[0]), meta("v")
	if roots := sortOf(grammar, "value").Roots; len(roots) > 0 {
		value = meta(roots[0])
	}
	step := func(name string, left, right formula.Formula, condition string) outline.StepPair {
		return outline.StepPair{Gradual: outline.Reduction{Name: name, Left: left, Right: right, Conditions: []formula.Formula{formula.Fill(condition)}}}
	}
	cast := formula.Fill("⟨ε1⟩% ::~⟨ε2⟩", value)
	return []outline.StepPair{
		step("Cast", cast, formula.Fill("⟨ε3⟩%", value), "ε1~∘~ε2~=~ε3"),
		step("Cast", cast, formula.Fill("cast~error"), "ε1~∘~ε2~fails"),
		step("Merge", formula.Fill("% ::~⟨ε1⟩ ::~⟨ε2⟩", term), formula.Fill("% ::~⟨ε3⟩", term), "ε1~∘~ε2~=~ε3"),
	}
}

// isBuiltIn reports whether a step is one of [castSteps].
func isBuiltIn(pair outline.StepPair) bool { return pair.Static.Left == nil }

func isCongruence(pair outline.StepPair) bool { return pair.Gradual.Left == nil }

func wordStep(step outline.Reduction, numeral string, lifted bool) outline.Reduction {
	s := newSpeller(lifted, append(slices.Clip(step.Conditions), step.Left, step.Right)...)
	names := sumNames{root: numeral, step: step}
	worded := step
	worded.Left, worded.Right, worded.Conditions = s.spell(step.Left), s.spell(names.replace(step.Right)), nil
	worded.Premises = nil
	for _, premise := range step.Premises {
		worded.Premises = append(worded.Premises, s.spell(premise))
	}
	for _, condition := range conditions(step) {
		worded.Conditions = append(worded.Conditions, s.spell(names.replace(wordCondition(condition))))
	}
	for _, equation := range names.equations {
		worded.Conditions = append(worded.Conditions, s.spell(equation))
	}
	return worded
}

// sumNames gives each $(…) of a step a numeral's name, since a paper has no such sign. To drop the $ would
// make n₁ + n₂ step to itself.
type sumNames struct {
	root      string
	step      outline.Reduction
	equations []formula.Formula // such as n3 = n1 + n2
}

func (n *sumNames) replace(f formula.Formula) formula.Formula {
	for f.Has("$") {
		start := f.Index("$")
		end := closing(f, start+1)
		name := n.fresh()
		name[0].Script = f[start].Script
		sum := slices.Clone(f[start+2 : end])
		for i, t := range sum {
			if sum[i].Script = ""; t.Text == "%" {
				sum[i] = formula.New(formula.Word, "rem")
			}
		}
		n.equations = append(n.equations, formula.Fill("%~=~%", meta(name[0].Text), sum))
		f = slices.Concat(f[:start], name, f[end+1:])
	}
	return f
}

func (n *sumNames) fresh() formula.Formula {
	used := slices.Concat(n.step.Left, slices.Concat(n.step.Conditions...), slices.Concat(n.equations...))
	for i, name := 1, n.root; ; i, name = i+1, n.root+strconv.Itoa(i) {
		if !slices.ContainsFunc(used, func(t formula.Token) bool { return t.Text == name }) {
			return meta(name)
		}
	}
}

// closing finds the parenthesis that matches the one at open.
func closing(f formula.Formula, open int) int {
	for i, depth := open, 0; ; i++ {
		depth += map[string]int{"(": 1, ")": -1}[f[i].Text]
		if depth == 0 {
			return i
		}
	}
}

// conditions puts a read first, since the others may use what is read.
func conditions(step outline.Reduction) (ordered []formula.Formula) {
	for _, condition := range step.Conditions {
		if directive(condition) == "read" {
			ordered = slices.Insert(ordered, 0, condition)
		} else {
			ordered = append(ordered, condition)
		}
	}
	return ordered
}

// directive is "when" for "%when n1 < n2", and "" for a condition that is no directive.
func directive(condition formula.Formula) string {
	if word, is := strings.CutPrefix(condition[0].Text, "%"); is && condition[0].Kind == formula.Sign {
		return word
	}
	return ""
}

// wordCondition makes n1 < n2 of "%when n1 < n2", and new a ↦ v of "%new a v".
func wordCondition(condition formula.Formula) formula.Formula {
	word := directive(condition)
	switch word {
	case "":
		return condition
	case "when":
		return condition[2:]
	}
	return formula.Fill(word+" % ↦%", condition[2:3], condition[3:])
}

// legend explains the signs that occur in the gradual steps, as they are on paper.
func (e Excerpt) legend() (entries []language.Gloss) {
	if len(e.steps) == 0 {
		return nil
	}
	entries = append(entries, language.Gloss{Sign: formula.Fill("⟶"), Meaning: "a step, once each operand is cast as its typing rule asks"})
	for _, entry := range e.glosses() {
		if !entry.Sign.Has("$") {
			entries = append(entries, language.Gloss{Sign: entry.Sign.OnPaper(), Meaning: entry.Meaning})
		}
	}
	return entries
}

func (e Excerpt) glosses() (entries []language.Gloss) {
	var all formula.Formula
	for _, pair := range e.steps {
		step := pair.Gradual
		all = append(all, slices.Concat(step.Left, step.Right, slices.Concat(step.Conditions...))...)
		for i := 0; e.why && i < len(pair.Arguments); i++ {
			for _, fact := range slices.Concat(pair.Arguments[i].Hypotheses, pair.Arguments[i].Consequences, pair.Arguments[i].Goals) {
				all = append(all, formula.Fill(" % ", fact.Evidence)...)
			}
		}
	}
	has := func(own string) bool {
		return slices.ContainsFunc(all, func(t formula.Token) bool { return t.Text == own && t.Kind <= formula.Word })
	}
	add := func(occurs bool, sign, meaning string) {
		if occurs {
			entries = append(entries, language.Gloss{Sign: formula.Fill(sign), Meaning: meaning})
		}
	}
	hasEvidence := slices.ContainsFunc(all, func(t formula.Token) bool { return strings.HasPrefix(t.Text, "ε") })
	add(hasEvidence, "⟨ε⟩v", "a value, with the evidence that its type fits its place")
	add(hasEvidence, "e :: ⟨ε⟩", "a cast by evidence: the proof of a goal")
	add(has("::"), "e :: ⟨T⟩", "a cast to the type of a name, or to one that a rule asks for")
	add(has("."), "ε.1", "inversion: the evidence for a part, by number or label")
	add(has("∖"), "ε ∖ l", "the evidence for a row, but for the type of one entry")
	add(has("∘"), "ε1 ∘ ε2", "transitivity: the one and then the other, which may fail")
	add(has("∨"), "ε1 ∨ ε2", "the evidence for a join, from that for its members")
	add(has("∧"), "ε1 ∧ ε2", "the evidence for a meet, from that for its members")
	add(instantiated.MatchString(all.String()), "ε[T/X]", "the evidence under a binder, at one instance")
	add(has("id"), "id", "the evidence that says nothing")
	add(has("passes"), "v passes ⟨ε⟩", "the step first tries this cast, and fails if it does")
	add(has("afresh"), "afresh(v)", "the value, less its casts on what all values share")
	add(has("for"), "ε for Rule", "only if that rule typed the left side")
	add(has("$"), "$(…)", "the result of the arithmetic")
	add(strings.Contains(all.String(), "Γ("), "Γ(x)", "the type that the checker gave the name")
	add(has("⌈"), "⌈e⌉", "a form, with the casts that its typing rule asks for")
	add(e.why, "for x", "a goal: what is put for the name must fit its type")
	add(e.why, "for the result", "a goal: the right side must fit the type of the left")
	return entries
}

var instantiated = regexp.MustCompile(`ε[\w.]+\[`)

// stepAsTyped spells a step as a calculus file would.
func stepAsTyped(step outline.Reduction) formula.Formula {
	clauses := []formula.Formula{formula.Fill("% % %", step.Left, formula.Formula{formula.New(formula.Sign, "~>")}, step.Right)}
	if step.Right == nil {
		clauses[0] = step.Left
	}
	for _, condition := range slices.Concat(step.Premises, conditions(step)) {
		if directive(condition) == "" {
			condition = formula.Fill("where %", condition)
		}
		clauses = append(clauses, condition)
	}
	if len(step.Unless) > 0 {
		clauses = append(clauses, language.Unless(step))
	}
	return formula.Join(clauses, "   ")
}

// stepsText writes a step on each line, with the names in a column, or else their arguments.
func (e Excerpt) stepsText() string {
	var text strings.Builder
	text.WriteString("-- The gradual steps. They are derived, and for reading only. Before a step,\n" +
		"-- each operand has been cast to what its typing rule asks for.\n")
	for _, entry := range e.glosses() {
		fmt.Fprintf(&text, "--   %-16s%s\n", entry.Sign, entry.Meaning)
	}
	if e.why {
		for _, pair := range e.steps {
			for _, a := range argumentsOf(pair, []formula.Formula{stepAsTyped(pair.Static)}, []formula.Formula{stepAsTyped(pair.Gradual)}, slices.Clone) {
				fmt.Fprintf(&text, "\n%s", a)
			}
		}
		return text.String()
	}
	const widestAligned = 68
	var lines []string
	column := 0
	e.steps = slices.DeleteFunc(slices.Clone(e.steps), isCongruence)
	for _, pair := range e.steps {
		line := stepAsTyped(pair.Gradual).String()
		if lines = append(lines, line); utf8.RuneCountInString(line) <= widestAligned {
			column = max(column, utf8.RuneCountInString(line))
		}
	}
	text.WriteString("\n")
	for i, line := range lines {
		fmt.Fprintf(&text, "%-*s    %s\n", column, line, e.steps[i].Gradual.Name)
	}
	return text.String()
}
