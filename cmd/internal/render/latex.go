package render

import (
	"fmt"
	"io"
	"strings"
)

// A LaTeX collects derivations or traces, and writes them as a fragment to paste
// or as a whole document. Each item is a table, or several if it is long.
type LaTeX struct {
	Standalone bool

	macros  map[string]string // those in use, with their usual meanings
	missing []rune            // the characters that could not be set

	tables  []latexTable
	caption []string // waits for the next table
}

type latexTable struct {
	rows   []string
	height int // in lines
}

// A table cannot break across pages, so none grows much past this many lines.
const tableHeight = 26

// Caption puts a file's name above the next item.
func (l *LaTeX) Caption(name string) { l.caption = captionLines(name) }

func captionLines(name string) []string { return Wrap(firstBytes(Harmless(name), 1000), Width) }

// Item starts the table of a definition, or of an expression if name is "".
func (l *LaTeX) Item(name string) {
	l.tables = append(l.tables, latexTable{})
	for _, line := range l.caption {
		l.keepTogether(0, latexWideRow(l.verbatim(line)))
	}
	if l.caption = nil; name != "" {
		for _, line := range linesOf(nameWith(name, ":"), Width) {
			l.keepTogether(0, latexWideRow("$"+l.math(line)+"$"))
		}
	}
}

// keepTogether adds rows of the given height in all, to a new table if they do
// not fit in this one.
func (l *LaTeX) keepTogether(height int, rows ...string) { l.keepWithin(tableHeight, height, rows...) }

func (l *LaTeX) keepWithin(limit, height int, rows ...string) {
	if used := l.tables[len(l.tables)-1].height; used > 0 && used+height > limit {
		l.tables = append(l.tables, latexTable{})
	}
	last := &l.tables[len(l.tables)-1]
	last.rows, last.height = append(last.rows, rows...), last.height+height
}

// A table has three columns: an arrow, a term and a rule.
func latexRow(arrow, term, rule string) string {
	return arrow + " & " + term + " & " + rule + ` \\[3pt]`
}

func latexWideRow(text string) string { return `\multicolumn{3}{@{}l@{}}{` + text + `} \\[3pt]` }

// What goes around each table. On a page of its own it keeps its size; in another
// document it shrinks to the line and to the page if it must. The wide line stops
// mathpartir from breaking rows of premises again.
const (
	latexPreamble = `\documentclass[multi=page,border=8pt]{standalone}
\usepackage{mathpartir,xcolor}
\newenvironment{page}{}{}
`
	latexPage = `\begin{page}\hsize=8000pt \linewidth=\hsize
%s
\end{page}
`
	latexNeeds   = "% Needs \\usepackage{mathpartir,graphicx,xcolor}\n"
	latexDisplay = `\begin{center}
\resizebox*{!}{\ifdim\totalheight\string>.85\textheight.85\textheight\else\totalheight\fi}{%%
\resizebox{\ifdim\width\string>\linewidth\linewidth\else\width\fi}{!}{\hsize=8000pt \linewidth=\hsize
%s}}
\end{center}
`

	// A float cannot break across pages either, so in one the tables also shrink together.
	latexFloatStart = `\ifcsname @captype\endcsname\setbox8=\vbox\bgroup\fi
`
	latexFloatEnd = `\ifcsname @captype\endcsname\egroup
\centerline{\resizebox*{!}{\ifdim\totalheight\string>.85\textheight.85\textheight\else\totalheight\fi}{\box8}}\fi
`
)

// Print writes what has been collected.
func (l *LaTeX) Print(w io.Writer) {
	needs, opening, around, closing := latexNeeds, "", latexDisplay, ""
	if l.Standalone {
		needs, opening, around, closing = latexPreamble, "\\begin{document}\n", latexPage, "\\end{document}\n"
	} else if len(l.tables) > 1 {
		opening, closing = latexFloatStart, latexFloatEnd
	}
	io.WriteString(w, needs)
	l.provideMacros(w)
	io.WriteString(w, opening)
	for _, table := range l.tables {
		fmt.Fprintf(w, around, "\\begin{tabular}{@{}r@{\\ }l@{\\qquad}l@{}}\n"+strings.Join(table.rows, "\n")+"\n\\end{tabular}")
	}
	io.WriteString(w, closing)
}
