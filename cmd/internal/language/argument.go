package language

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

// An Argument leads from a static step to its gradual one, by one case of the proof of preservation.
type Argument struct {
	Name   string      // of the step, and of the case if there are several
	Span   source.Span // of the step in the file
	Stages []Stage
}

// A Stage of an argument has a Title of our own words, such as "hypotheses". Each statement is cut
// where a line is best broken.
type Stage struct {
	Title      string
	Statements [][]formula.Formula
}

// String writes a line for each statement, with the remarks on the short ones in a column.
func (a Argument) String() string {
	const widestAligned = 48
	column := 0
	for _, stage := range a.Stages {
		for _, clauses := range stage.Statements {
			if width := utf8.RuneCountInString(clauses[0].String()); len(clauses) > 1 && width <= widestAligned {
				column = max(column, width)
			}
		}
	}
	text := a.Name + "\n"
	for _, stage := range a.Stages {
		for _, clauses := range stage.Statements {
			text += strings.TrimRight(fmt.Sprintf("  %-14s%-*s %s", stage.Title, column, clauses[0], slices.Concat(clauses[1:]...)), " ") + "\n"
			stage.Title = ""
		}
	}
	return text
}
