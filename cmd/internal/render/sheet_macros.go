package render

import (
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
)

// PrintMacros writes a macro for each rule and step of a sheet, and one for its grammar, for an
// author to arrange. Their names start with the prefix, which must be ASCII letters.
func (l *LaTeX) PrintMacros(w io.Writer, sheet language.Sheet, layout Layout, prefix string) {
	m := sheetMacros{LaTeX: l, sheet: sheetLayout{sheet, layout.width()}, prefix: prefix, taken: map[string]bool{}}
	m.grammar("Grammar", sheet.Grammar)
	m.grammar("GradualGrammar", sheet.Gradual)
	var clauses []formula.Formula
	for _, clause := range sheet.Functions {
		clauses = append(clauses, m.sheet.clauseLines(clause)...)
	}
	if len(clauses) > 0 {
		m.define("Functions", "", l.lines(treeLines(clauses, false), "l"))
	}
	m.rules(sheet.Subtyping)
	for _, definition := range sheet.Definitions {
		var lines []formula.Formula
		for _, statement := range definition.Statements {
			for i, line := range m.sheet.statementLines(statement, "") {
				lines = append(lines, indented(line, i))
			}
		}
		m.define("Definition", definition.Name, l.lines(treeLines(lines, false), "l"))
	}
	for _, pair := range sheet.Rules {
		m.rules(pair.Static)
		m.rules(pair.Gradual)
	}
	m.steps("Step", sheet.StaticSteps)
	m.steps("StepG", sheet.GradualSteps)
	io.WriteString(w, "% Needs \\usepackage{mathpartir}\n")
	l.provideMacros(w)
	io.WriteString(w, m.definitions.String())
}

type sheetMacros struct {
	*LaTeX
	sheet       sheetLayout
	prefix      string
	taken       map[string]bool
	definitions strings.Builder
}

// These only part the words of a name. So does a hyphen, unless signs are on both its sides.
var separators = regexp.MustCompile(`[ _()\[\]]|\b-|-\b`)

// define numbers a name that has been used before.
func (m *sheetMacros) define(kind, name, math string) {
	stem := kind + macroName(separators.ReplaceAllString(firstBytes(name, LeastWidth), ""))
	command := stem
	for n := 2; m.taken[command]; n++ {
		command = stem + macroName(strconv.Itoa(n))
	}
	m.taken[command] = true
	fmt.Fprintf(&m.definitions, "\n\\newcommand{\\%s%s}{\\ensuremath{%s}}\n", m.prefix, command, math)
}

func (m *sheetMacros) grammar(name string, productions []language.Production) {
	var rows []string
	for _, line := range m.sheet.productionLines(productions) {
		rows = append(rows, "  "+m.math(line.roots)+" & "+m.math(line.sign)+" & "+m.math(line.forms))
	}
	if len(rows) > 0 {
		m.define(name, "", "\\begin{array}{@{}rcl@{}}\n"+strings.Join(rows, " \\tabularnewline\n")+"\n\\end{array}")
	}
}

func (m *sheetMacros) rules(rules []outline.Rule) {
	for _, rule := range rules {
		m.define("Rule", rule.Name, m.rule(m.sheet.ruleTree(&rule, m.sheet.width), "right", ""))
	}
}

// steps leaves their names to the author, who may want them in a column.
func (m *sheetMacros) steps(kind string, steps []outline.Reduction) {
	for _, step := range steps {
		if rule := language.AsRule(step); rule != nil {
			m.define(kind, step.Name, m.rule(m.sheet.ruleTree(rule, m.sheet.width), "right", ""))
			continue
		}
		m.define(kind, step.Name, m.lines(treeLines(m.sheet.statementLines(language.Clauses(step), step.Name), false), "l"))
	}
}
