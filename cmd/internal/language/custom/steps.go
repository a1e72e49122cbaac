package custom

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
)

// stepWords are those of the file format that a figure of the steps has.
var stepWords = []string{"error", "new", "read", "write"}

func wordStep(notation language.Notation, step calculus.Reduction) language.Reduction {
	s := newSpeller(notation, append(slices.Clip(step.Conditions), step.Left, step.Right)...)
	worded := language.Reduction{Name: step.Name, Left: s.spell(step.Left), Right: s.spell(step.Right), Span: step.Span}
	for _, condition := range conditions(step) {
		worded.Conditions = append(worded.Conditions, s.condition(condition))
	}
	return worded
}

// conditions puts a read first, since the others may use what is read.
func conditions(step calculus.Reduction) (ordered []calculus.Formula) {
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
func directive(condition calculus.Formula) string {
	if word, is := strings.CutPrefix(condition[0].Text, "%"); is && condition[0].Kind == calculus.Sign {
		return word
	}
	return ""
}

// condition spells "%when n1 < n2" as n₁ < n₂, and "%new a v" as new a ↦ v.
func (s speller) condition(condition calculus.Formula) string {
	word, operands := directive(condition), condition[1:]
	switch word {
	case "":
		return s.spell(condition)
	case "when":
		return strings.TrimSpace(s.spell(operands))
	}
	content := 1 // the cell is one piece, but for any evidence before it
	if isSign("⟨")(operands[0]) {
		content += slices.IndexFunc(operands, isSign("⟩")) + 1
	}
	return word + s.spell(operands[:content]) + " ↦" + s.spell(operands[content:])
}

func isSign(text string) func(calculus.Piece) bool {
	return func(p calculus.Piece) bool { return p.Kind == calculus.Sign && p.Text == text }
}

// legend explains the signs that occur in the gradual steps.
func legend(steps []calculus.StepPair) (entries []language.Gloss) {
	var pieces calculus.Formula
	castsFirst := false
	for _, pair := range steps {
		step := pair.Gradual
		pieces = append(pieces, slices.Concat(step.Left, step.Right, slices.Concat(step.Conditions...))...)
		castsFirst = castsFirst || slices.ContainsFunc(step.Conditions, func(c calculus.Formula) bool {
			return directive(c) == "" && slices.ContainsFunc(c, isSign("::"))
		})
	}
	has := func(sign string) bool { return slices.ContainsFunc(pieces, isSign(sign)) }
	add := func(occurs bool, sign, meaning string) {
		if occurs {
			entries = append(entries, language.Gloss{Sign: sign, Meaning: meaning})
		}
	}
	hasEvidence := slices.ContainsFunc(pieces, func(p calculus.Piece) bool { return strings.HasPrefix(p.Text, "ε") })
	add(hasEvidence, "⟨ε⟩v", "a value, with its evidence")
	add(hasEvidence, "e :: ⟨ε⟩", "a cast by some of that evidence")
	add(has("::"), "e :: ⟨T⟩", "a cast to a type")
	add(castsFirst, "where v :: ⟨ε⟩", "the value is cast before it is used")
	add(strings.Contains(pieces.String(), "$("), "$(…)", "the result of the arithmetic")
	add(has("Γ"), "Γ(x)", "the type that the checker gave the name")
	add(has("⌈"), "⌈e⌉", "a form, with the casts that its typing rule asks for")
	return entries
}

// stepsText writes a step on each line, with the names in a column.
func stepsText(steps []calculus.StepPair) string {
	var text strings.Builder
	text.WriteString("-- The gradual steps. They are derived, and for reading only. Before a step,\n" +
		"-- each operand has been cast to what its typing rule asks for.\n")
	for _, entry := range legend(steps) {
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
