package render

import (
	"slices"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
)

// So many lines fit a slide, shrunk no more than a sheet of the usual width is.
const slideHeight = 18

// Sheet adds the grammar of a calculus, and each static rule beside its gradual one.
func (l *LaTeX) Sheet(sheet language.Sheet, layout Layout) {
	l.Item("")
	first := len(l.tables) - 1
	sheetLayout{sheet, layout.width()}.draw(&latexSheet{LaTeX: l})
	if parts := l.tables[first:]; len(parts) > 1 {
		for i := range parts { // a blank row of the full width, so that they all shrink alike
			parts[i].rows = append(parts[i].rows, `\multispan{3}`+latexSpace(layout.width())+`\cr`)
		}
	}
}

type latexSheet struct {
	*LaTeX
	waiting []string // a heading, which must not end a table
}

func (s *latexSheet) add(height int, rows ...string) {
	s.keepWithin(slideHeight, height+2*len(s.waiting), append(s.waiting, rows...)...)
	s.waiting = nil
}

// latexSpread is a row with something at each margin.
func latexSpread(left, right string) string {
	if right != "" {
		left += `\qquad\hfill` + "\n" + right
	}
	return `\multicolumn{3}{@{}l@{}}{` + left + `} \\`
}

func (s *latexSheet) heading(left, right string) {
	if right != "" {
		right = s.apply(headingMacro, right)
	}
	s.waiting = []string{latexSpread(`\rule[-1.5ex]{0pt}{5ex}`+s.apply(headingMacro, s.words(left)), right)}
}

func (s *latexSheet) productions(lines []productionLine, together int) {
	var all []string // only TeX knows which of them is the widest
	for _, line := range lines {
		if line.roots != nil {
			all = append(all, "$"+s.math(line.roots)+"$")
		}
	}
	room := `\hphantom{\shortstack{` + strings.Join(all, `\\`) + "}}"
	var rows []string
	for _, line := range lines {
		roots := room + `\llap{$` + s.math(line.roots) + "$}"
		rows = append(rows, latexSpread(roots+`\makebox[2.5em]{$`+s.math(line.sign)+"$}$"+s.math(line.forms)+"$", ""))
	}
	for chunk := range slices.Chunk(rows, together) {
		s.add(len(chunk), chunk...)
	}
}

func (s *latexSheet) statement(lines []formula.Formula, name string) {
	if name != "" {
		name = `{\small` + s.ruleName(name) + "}"
	}
	rows := []string{latexSpread("$"+s.math(lines[0])+"$", name)}
	for _, line := range lines[1:] {
		rows = append(rows, latexSpread(`\qquad$`+s.math(line)+"$", ""))
	}
	s.add(len(rows), rows...)
}

// legend takes words of our own, which need no escaping.
func (s *latexSheet) legend(entries []language.Gloss) {
	rows := []string{`\noalign{\medskip}`}
	for _, entry := range entries {
		rows = append(rows, latexSpread(`\small\makebox[7em][l]{$`+s.math(entry.Sign)+`$}\textit{`+entry.Meaning+"}", ""))
	}
	s.add(len(rows), rows...)
}

func (s *latexSheet) rules(rows ...ruleRow) {
	var set []string
	height := 0
	for _, row := range rows {
		left, leftHeight := s.cell(row.left)
		right, rightHeight := s.cell(row.right)
		set, height = append(set, latexSpread(left, right)+"[2.2ex]"), height+max(leftHeight, rightHeight)+1
	}
	s.add(height, set...)
}

func (s *latexSheet) cell(rule *tree) (set string, height int) {
	if rule == nil {
		return "", 0
	}
	return "$" + s.rule(rule, "right", "") + "$", rule.height
}
