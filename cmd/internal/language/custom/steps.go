package custom

import (
	"fmt"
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

func wordStep(step outline.Reduction, numeral string, lifted bool) outline.Reduction {
	s := newSpeller(lifted, append(slices.Clip(step.Conditions), step.Left, step.Right)...)
	names := sumNames{root: numeral, step: step}
	worded := step
	worded.Left, worded.Right, worded.Conditions = s.spell(step.Left), s.spell(names.replace(step.Right)), nil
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
	operands := condition[2:]
	cell := 0 // the cell is one token, but for any evidence before it
	if operands.Index("⟨") == 0 {
		cell = operands.Index("⟩") + 1
	}
	return formula.Fill(word+" % ↦%", operands[:cell+1], operands[cell+1:])
}

// legend explains the signs that occur in the gradual steps, as they are on paper.
func legend(steps []outline.StepPair) (entries []language.Gloss) {
	if len(steps) == 0 {
		return nil
	}
	entries = append(entries, language.Gloss{Sign: formula.Fill("⟶"), Meaning: "a step, once each operand is cast as its typing rule asks"})
	for _, entry := range glosses(steps) {
		if !entry.Sign.Has("$") {
			entries = append(entries, entry)
		}
	}
	return entries
}

func glosses(steps []outline.StepPair) (entries []language.Gloss) {
	var all formula.Formula
	castsFirst := false
	for _, pair := range steps {
		step := pair.Gradual
		all = slices.Concat(all, step.Left, step.Right, slices.Concat(step.Conditions...))
		castsFirst = castsFirst || slices.ContainsFunc(step.Conditions, func(c formula.Formula) bool { return directive(c) == "" && c.Has("::") })
	}
	add := func(occurs bool, sign, meaning string) {
		if occurs {
			entries = append(entries, language.Gloss{Sign: formula.Fill(sign), Meaning: meaning})
		}
	}
	hasEvidence := slices.ContainsFunc(all, func(t formula.Token) bool { return strings.HasPrefix(t.Text, "ε") })
	add(hasEvidence, "⟨ε⟩v", "a value, with its evidence")
	add(hasEvidence, "e :: ⟨ε⟩", "a cast by some of that evidence")
	add(all.Has("::"), "e :: ⟨T⟩", "a cast to a type")
	add(castsFirst, "where v :: ⟨ε⟩", "the value is cast before it is used")
	add(all.Has("$"), "$(…)", "the result of the arithmetic")
	add(strings.Contains(all.String(), "Γ("), "Γ(x)", "the type that the checker gave the name")
	add(all.Has("⌈"), "⌈e⌉", "a form, with the casts that its typing rule asks for")
	return entries
}

// stepsText writes a step on each line, with the names in a column.
func stepsText(steps []outline.StepPair) string {
	var text strings.Builder
	text.WriteString("-- The gradual steps. They are derived, and for reading only. Before a step,\n" +
		"-- each operand has been cast to what its typing rule asks for.\n")
	for _, entry := range glosses(steps) {
		fmt.Fprintf(&text, "--   %-16s%s\n", entry.Sign, entry.Meaning)
	}
	const widestAligned = 68
	var lines []string
	column := 0
	for _, pair := range steps {
		line := pair.Gradual.Left.String() + " ~> " + pair.Gradual.Right.String()
		for _, condition := range conditions(pair.Gradual) {
			if line += "   "; directive(condition) == "" {
				line += "where "
			}
			line += condition.String()
		}
		if len(pair.Gradual.Unless) > 0 {
			line += "   " + language.Unless(pair.Gradual).String()
		}
		if lines = append(lines, line); utf8.RuneCountInString(line) <= widestAligned {
			column = max(column, utf8.RuneCountInString(line))
		}
	}
	text.WriteString("\n")
	for i, line := range lines {
		fmt.Fprintf(&text, "%-*s    %s\n", column, line, steps[i].Gradual.Name)
	}
	return text.String()
}
