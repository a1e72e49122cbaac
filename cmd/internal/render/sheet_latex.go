package render

import (
	"strings"

	"example.com/agt/cmd/internal/language"
)

// Sheet adds the grammar of a calculus, and each static rule beside its gradual one.
func (l *LaTeX) Sheet(sheet language.Sheet, layout Layout) {
	l.Item("")
	layout.drawSheet(&latexSheet{LaTeX: l, width: layout.width()}, sheet)
}

type latexSheet struct {
	*LaTeX
	width   int
	waiting []string // a heading, which must not end a table
}

func (s *latexSheet) add(height int, row string) {
	s.keepTogether(height+len(s.waiting), append(s.waiting, row)...)
	s.waiting = nil
}

func (s *latexSheet) heading(left, right string) {
	s.waiting = []string{latexRow("", `\rule[-2ex]{0pt}{6ex}\textbf{`+left+"}", `\textbf{`+right+"}")}
}

func (s *latexSheet) productions(lines []productionLine) {
	var all []string // only TeX knows which of them is the widest
	for _, line := range lines {
		if line.roots != "" {
			all = append(all, "$"+s.math(line.roots)+"$")
		}
	}
	room := `\hphantom{\shortstack{` + strings.Join(all, `\\`) + "}}"
	for _, line := range lines {
		roots := room + `\llap{$` + s.math(line.roots) + "$}"
		s.add(1, latexWideRow(roots+`\makebox[3em]{$`+s.math(line.sign)+"$}$"+s.math(line.forms)+"$"))
	}
}

func (s *latexSheet) rules(left, right *tree) {
	leftCell, leftHeight := s.cell(left)
	rightCell, rightHeight := s.cell(right)
	s.add(max(leftHeight, rightHeight), "&\n"+leftCell+" &\n"+rightCell+` \\`)
}

// cell ends in a blank line of the column's width, so that all the tables shrink alike.
func (s *latexSheet) cell(rule *tree) (set string, height int) {
	if rule == nil {
		return "", 0
	}
	return "$" + latexColumn("l", s.tree(rule, "")+latexOverhang(rule), latexSpace(s.width/2)) + "$", rule.height
}
