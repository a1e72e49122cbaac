package custom

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/agt/internal/outline"
)

// Text writes the excerpt as sections of a calculus file. Of the steps it has the gradual
// ones, which no file can hold.
func (e Excerpt) Text() string {
	var sections []string
	add := func(heading, separator string, entries []string) {
		if len(entries) > 0 {
			sections = append(sections, heading+"\n"+strings.Join(entries, separator))
		}
	}
	if e.grammar {
		sections = append(sections, grammarAsWritten(e.calculus.File().Text()))
	}
	var clauses, static, gradual []string
	for _, clause := range e.functions {
		clauses = append(clauses, "  "+wordClause(clause).String()+"\n")
	}
	for _, pair := range e.rules {
		static, gradual = append(static, layOut(pair.Static)...), append(gradual, layOut(pair.Gradual)...)
	}
	add("functions", "", clauses)
	add("subtyping", "\n", layOut(e.subtyping))
	if len(e.definitions) > 0 {
		sections = append(sections, definitionsText(e.definitions))
	}
	add("rules", "\n", static)
	add("gradual rules", "\n", gradual)
	if len(e.steps) > 0 {
		sections = append(sections, e.stepsText())
	}
	return strings.Join(sections, "\n")
}

var grammarSections = strings.Fields("name number location typename label type term gradual judgements judgement judgments judgment value exception context")

// grammarAsWritten cuts the sections of the grammar out of a file, since only that has the
// levels of the forms. A section starts in the first column.
func grammarAsWritten(file string) string {
	var kept strings.Builder
	inGrammar := false
	for line := range strings.Lines(file) {
		line = strings.TrimLeft(line, "\f")
		first, _ := utf8.DecodeRuneInString(line)
		if words := strings.Fields(line); unicode.IsLetter(first) {
			isGradualRules := len(words) > 1 && words[0] == "gradual" && words[1] == "rules"
			inGrammar = slices.Contains(grammarSections, words[0]) && !isGradualRules
		}
		if inGrammar && !strings.HasPrefix(line, "--") {
			kept.WriteString(line)
		}
	}
	return strings.TrimSpace(kept.String()) + "\n"
}

// layOut writes each rule with its premises side by side, as far as they fit.
func layOut(rules []outline.Rule) (written []string) {
	const gap, room = "    ", 88
	for _, rule := range rules {
		var lines []string
		for _, premise := range rule.Premises {
			if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+gap+premise.String()) <= room {
				lines[last] += gap + premise.String()
			} else {
				lines = append(lines, premise.String())
			}
		}
		width := 3
		for _, line := range append(lines, rule.Conclusion.String()) {
			width = max(width, utf8.RuneCountInString(line))
		}
		if len(lines) > 0 || rule.Name != "" {
			lines = append(lines, strings.TrimSpace(strings.Repeat("-", width)+" "+rule.Name))
		}
		indent := "  "
		if rule.Span.File == nil {
			indent = "  -- " // the rule for variables, which the file takes for granted
		}
		written = append(written, indent+strings.Join(append(lines, rule.Conclusion.String()), "\n"+indent)+"\n")
	}
	return written
}
