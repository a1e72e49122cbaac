package render

import (
	"fmt"
	"io"
	"slices"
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

// LatticeFindings words what was tried, and how each guarantee fared.
func LatticeFindings(l *report.Lattice) []string {
	tried := "Tried all " + Plural(len(l.Versions), "version")
	if l.Sampled {
		total := fmt.Sprintf("at least 10^%d", len(l.Total)-1)
		if n, err := strconv.ParseInt(l.Total, 10, 32); err == nil {
			total = Count(int(n))
		}
		tried = fmt.Sprintf("Tried a sample of %s out of %s", Plural(len(l.Versions), "version"), total)
	} else if len(l.Versions) == 1 {
		tried = "No annotation can be loosened, so there is 1 version"
	}
	var endings []string
	for _, look := range endingLooks() {
		others := func(v report.Version) bool { return v.Outcome != look.ending }
		switch n := len(slices.DeleteFunc(slices.Clone(l.Versions), others)); {
		case n == 1 && len(l.Versions) == 1:
			endings = append(endings, "it "+look.one)
		case n == len(l.Versions):
			endings = append(endings, "each "+look.one)
		case n == 1:
			endings = append(endings, "1 "+look.one)
		case n > 1:
			endings = append(endings, Count(n)+" "+look.many)
		}
	}
	dynamic := guaranteeFinding("Dynamic", len(l.Edges), l.Dynamic, "rejected or fails a cast")
	if l.ChecksOnly {
		dynamic = "Dynamic guarantee: not tried, since the calculus has no steps."
	}
	return []string{tried + ": " + strings.Join(endings, ", ") + ".", guaranteeFinding("Static", len(l.Edges), l.Static, "rejected"), dynamic}
}

func guaranteeFinding(name string, edges int, v report.Verdicts, excuse string) string {
	text := fmt.Sprintf("%s guarantee: held on %s of %s", name, Count(v.Held), Plural(edges, "edge"))
	if v.Broken > 0 {
		text += "; BROKEN on " + Count(v.Broken)
	}
	if v.OutOfFuel > 0 {
		text += "; undecided on " + Count(v.OutOfFuel) + ", out of fuel"
	}
	if v.Vacuous > 0 {
		text += "; promises nothing on " + Count(v.Vacuous) + ", where a version is " + excuse
	}
	return text + "."
}

// RepairsFinding words the result of the search for repairs.
func RepairsFinding(r *report.Repairs) string {
	found := "The program checks after loosening " + Plural(r.Size, "annotation") + ", and no fewer"
	switch {
	case len(r.Sets) == 0 && r.CutOff:
		return "The program checks with ? for every annotation, but the search for the smallest sets was cut off. They have at least " + Plural(max(r.Size, 1), "annotation") + "."
	case len(r.Sets) == 0:
		return "No loosening makes the program check: it is rejected even with ? for every annotation."
	case r.CutOff:
		return found + ". The search was cut off after finding " + Plural(len(r.Sets), "way") + ":"
	}
	return found + ", in " + Plural(len(r.Sets), "way") + ":"
}
