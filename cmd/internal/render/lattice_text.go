package render

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"example.com/agt/cmd/internal/lattice"
	"example.com/agt/cmd/internal/report"
)

// How much of a large lattice the table shows.
const (
	annotationColumns = 50 // past this width, a version lists its changes instead
	listedChanges     = 24
	listedRepairs     = 10
)

// LatticeTable draws the annotations, a row for each version, and the findings.
func (s Style) LatticeTable(w io.Writer, l *report.Lattice) {
	if len(l.Annotations) > 0 {
		rows := [][]string{{"", "AT", "ANNOTATION", "AS WRITTEN"}}
		for i, a := range l.Annotations {
			rows = append(rows, []string{annotationLetter(i), fmt.Sprintf("%d:%d", a.Line, a.Column), a.Owner, a.Type})
		}
		lines := alignColumns(rows)
		fmt.Fprintf(w, "%s\n%s\n\n", s.Faint(lines[0]), strings.Join(lines[1:], "\n"))
	}
	s.versionRows(w, l)
	fmt.Fprintln(w)
	for _, finding := range LatticeFindings(l) {
		fmt.Fprint(w, Hang("", finding))
	}
	for _, edge := range l.Edges {
		for _, reason := range edge.Reasons {
			fmt.Fprintf(w, "%s from version %d to %d: %s\n", s.Bad("BROKEN"), edge.From, edge.To, Harmless(reason))
		}
	}
	if l.Repairs != nil {
		fmt.Fprint(w, "\n"+Hang("", RepairsFinding(l.Repairs)))
		repairRows(w, l)
	}
}

func (s Style) versionRows(w io.Writer, l *report.Lattice) {
	rows := [][]string{{"#", "STEPS"}}
	for i := range l.Annotations {
		rows[0] = append(rows[0], annotationLetter(i))
	}
	asColumns := Columns(strings.Join(l.TypesIn(report.Loosening{}), "  ")) <= annotationColumns
	if !asColumns {
		rows[0] = rows[0][:2]
	}
	rows[0] = append(rows[0], "OUTCOME")
	for i, v := range l.Versions {
		row := []string{strconv.Itoa(i), strconv.Itoa(v.Steps)}
		if asColumns {
			row = append(row, l.TypesIn(v.Loosening)...)
		}
		paint := s.Bad
		if v.Diagnostic == nil {
			paint = s.Good
		}
		rows = append(rows, append(row, paint(versionOutcome(v))))
	}
	lines := alignColumns(rows)
	fmt.Fprintln(w, s.Faint(lines[0]))
	for i, v := range l.Versions {
		fmt.Fprintln(w, lines[i+1])
		if !asColumns && len(v.Changes) > 0 {
			fmt.Fprint(w, Hang("      ", versionChanges(v.Changes)))
		}
	}
}

func repairRows(w io.Writer, l *report.Lattice) {
	for i, set := range l.Repairs.Sets {
		if i == listedRepairs {
			fmt.Fprintf(w, "  and %s more, which --json lists\n", Count(len(l.Repairs.Sets)-i))
			break
		}
		lead := fmt.Sprintf("%3d. ", i+1)
		for _, change := range RepairChanges(l, set) {
			fmt.Fprint(w, Hang(lead, change))
			lead = Pad("", len(lead))
		}
	}
}

// RepairChanges words what a repair does to each of its annotations.
func RepairChanges(l *report.Lattice, repair report.Loosening) (changes []string) {
	for _, change := range repair.Changes {
		a := l.Annotations[change.Annotation]
		changes = append(changes, fmt.Sprintf("%s at %d:%d, from `%s` to `%s`", a.Owner, a.Line, a.Column, a.Type, change.Type))
	}
	return changes
}

// alignColumns pads each cell but a row's last to the width of its column.
func alignColumns(rows [][]string) []string {
	lines := make([]string, len(rows))
	last := len(rows[0]) - 1
	for column := range last {
		width := 0
		for _, row := range rows {
			width = max(width, Columns(row[column]))
		}
		for i, row := range rows {
			lines[i] += Pad(row[column], width+2)
		}
	}
	for i, row := range rows {
		lines[i] += row[last]
	}
	return lines
}

// annotationLetter counts a, b, …, z, aa, ab, ….
func annotationLetter(i int) string {
	if i < 26 {
		return string(rune('a' + i))
	}
	return annotationLetter(i/26-1) + annotationLetter(i%26)
}

func versionChanges(changes []report.Change) string {
	var words []string
	for _, change := range changes[:min(len(changes), listedChanges)] {
		words = append(words, annotationLetter(change.Annotation)+": "+change.Type)
	}
	if len(changes) > listedChanges {
		words = append(words, "and "+Count(len(changes)-listedChanges)+" more")
	}
	return strings.Join(words, "; ")
}

func versionOutcome(v report.Version) string {
	switch {
	case v.Diagnostic != nil:
		return fmt.Sprintf("%s at %d:%d", endingLook(v.Outcome).name, v.Diagnostic.Line, v.Diagnostic.Column)
	case v.Type == "":
		return "no items"
	case v.Outcome == lattice.Accepted:
		return "accepted : " + v.Type
	}
	return v.Value + " : " + v.Type
}
