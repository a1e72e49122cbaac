package cli

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/agt/cmd/internal/marking"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
)

// gradebook is the table of --csv. It has the scores only if they differ from the counts.
func gradebook(marks []mark) string {
	rows := [][]string{{"file", "ok", "passed", "total", "failure", "score", "max_score"}}
	for _, m := range marks {
		if m.err != nil {
			rows = append(rows, []string{textCell(m.File), "", "", "", textCell(m.Failure), "", ""})
		} else {
			rows = append(rows, []string{textCell(m.File), strconv.FormatBool(m.OK), strconv.Itoa(m.Passed), strconv.Itoa(m.Total),
				textCell(m.Failure), points(m.Score), points(m.MaxScore)})
		}
	}
	if !slices.ContainsFunc(marks, mark.hasPoints) {
		for i, row := range rows {
			rows[i] = row[:len(row)-2]
		}
	}
	var table strings.Builder
	csv.NewWriter(&table).WriteAll(rows) // a Builder does not fail
	if strings.ContainsFunc(table.String(), func(r rune) bool { return r > unicode.MaxASCII }) {
		return "\uFEFF" + table.String() // or Excel takes it for the system's code page
	}
	return table.String()
}

// Where the decimal sign is a comma, Excel starts a cell after each ";", even between quotes.
var formula = regexp.MustCompile(`(^|;)([ \pZ"]*[-=+@＝＋－＠])`)

// textCell keeps a spreadsheet from taking a student's text for a formula.
func textCell(text string) string { return formula.ReplaceAllString(render.Harmless(text), "$1'$2") }

func gradescope(r marking.Result) (results report.Gradescope) {
	for i, check := range r.Checks {
		test := report.GradescopeTest{Name: check.Name, MaxScore: check.Points, Output: r.ChecksDrawn[i], Visibility: "visible"}
		if check.OK {
			test.Score = check.Points
		}
		if check.Hidden {
			test.Visibility = "after_published"
		}
		results.Tests = append(results.Tests, test)
	}
	if !r.OK && r.Passed == r.Total { // no check would show the failure
		results.Tests = append(results.Tests, report.GradescopeTest{Name: r.File, Output: r.FailureDrawn, Visibility: "visible"})
	}
	return results
}
