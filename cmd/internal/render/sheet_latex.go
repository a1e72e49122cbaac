package render

import (
	"strings"

	"example.com/agt/cmd/internal/language"
)

// Sheet adds the grammar of a calculus, and each static rule beside its gradual one.
func (l *LaTeX) Sheet(sheet language.Sheet, layout Layout) {
	l.Item("")
	layout.drawSheet(&latexSheet{LaTeX: l}, sheet)
}

type latexSheet struct {
	*LaTeX
	waiting []string // a heading, which must not end a table
}

func (s *latexSheet) add(height int, row string) {
	s.keepTogether(height+len(s.waiting), append(s.waiting, row)...)
	s.waiting = nil
}

func (s *latexSheet) heading(left, right string) {
	s.waiting = []string{latexRow("", `\rule{0pt}{4ex}\textbf{`+left+"}", `\textbf{`+right+"}")}
}

func (s *latexSheet) productions(lines []productionLine) {
	widest := ""
	for _, line := range lines {
		if Columns(line.roots) > Columns(widest) {
			widest = line.roots
		}
	}
	for _, line := range lines {
		roots := `\hphantom{$` + s.math(widest) + `$}\llap{$` + s.math(line.roots) + "$}"
		s.add(1, latexWideRow(roots+`\makebox[3em]{$`+s.math(line.sign)+"$}$"+s.math(line.forms)+"$"))
	}
}

func (s *latexSheet) rules(left, right []*tree) {
	leftCell, leftHeight := s.column(left)
	rightCell, rightHeight := s.column(right)
	s.add(max(leftHeight, rightHeight), "&\n"+leftCell+" &\n"+rightCell+` \\[3pt]`)
}

func (s *latexSheet) column(rules []*tree) (cell string, height int) {
	if len(rules) == 0 {
		return "", 0
	}
	var set []string
	for _, rule := range rules {
		set, height = append(set, s.tree(rule, "")+latexOverhang(rule)+`\rule[-3.5ex]{0pt}{0pt}`), height+rule.height
	}
	return `$\begin{array}[t]{@{}l@{}}` + strings.Join(set, " \\tabularnewline\n") + `\end{array}$`, height
}
