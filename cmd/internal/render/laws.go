package render

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/metatheory"
)

// A LawTable draws results one by one, as they come. To fit in [Width], a law's
// statement and methods stand under its name rather than beside it.
type LawTable struct {
	Style
	held, refuted, unexpected, interrupted, cases int
}

const lawColumn, casesColumn = 47, 11

func (t *LawTable) rows() int { return t.held + t.refuted + t.unexpected + t.interrupted }

// Row draws one law, after the heading if it is the first.
func (t *LawTable) Row(law report.Law) string {
	var row strings.Builder
	if t.rows() == 0 {
		row.WriteString(t.Faint(fmt.Sprintf("%-*s%*s  RESULT", lawColumn, "LAW, STATEMENT, METHOD AND BOUND", casesColumn, "CASES")) + "\n")
	}
	t.cases += law.Cases
	fmt.Fprintf(&row, "%s%*s  %s\n", t.Strong(Pad(law.Law, lawColumn)), casesColumn, Count(law.Cases), t.result(law))
	row.WriteString(Hang("  ", law.Statement))
	row.WriteString(stage("exhaustive", law.Exhaustive, law.Random == nil))
	row.WriteString(stage("rapid", law.Random, true))
	if law.Counterexample != nil {
		// These lines are not wrapped, so that they can be pasted.
		fmt.Fprintf(&row, "  %s %s\n", t.Accent(fmt.Sprintf("counterexample (%s):", Plural(law.Size, "node"))), *law.Counterexample)
		row.WriteString(Hang("    ", law.Reason))
		if law.Show != "" {
			fmt.Fprintf(&row, "    show:      %s\n", law.Show)
		}
		fmt.Fprintf(&row, "    reproduce: %s\n", law.Reproduce)
	}
	return row.String() + "\n"
}

func (t *LawTable) result(law report.Law) string {
	switch {
	case law.Status == metatheory.Interrupted:
		t.interrupted++
		return t.Accent("interrupted")
	case law.Status != law.Expected:
		t.unexpected++
		return t.Bad(map[metatheory.Status]string{metatheory.Refuted: "REFUTED", metatheory.Holds: "NOT REFUTED"}[law.Status])
	case law.Status == metatheory.Refuted:
		t.refuted++
		return t.Good("refuted, as expected")
	}
	t.held++
	return t.Good("holds")
}

func stage(name string, s *report.Stage, detailed bool) string {
	if s == nil {
		return ""
	}
	facts := Count(s.Cases)
	if s.Cases != s.Tried {
		facts += " of " + Count(s.Tried)
	}
	facts += fmt.Sprintf(" at mean size %.1f", s.MeanSize)
	if len(s.Outcomes) > 0 {
		facts += " (" + counts(s.Outcomes) + ")"
	}
	if s.OutOfFuel > 0 {
		facts += ", and " + Count(s.OutOfFuel) + " out of fuel"
	}
	text := Hang(Pad("  "+name+":", 14), s.Method+"; "+facts)
	if detailed && len(s.Rules) > 0 {
		text += Hang(Pad("  rules:", 14), counts(s.Rules))
	}
	return text
}

func counts[K ~string](all map[K]int) string {
	var entries []string
	for _, key := range slices.Sorted(maps.Keys(all)) {
		entries = append(entries, string(key)+" "+Count(all[key]))
	}
	return strings.Join(entries, ", ")
}

// Summary counts the rows so far.
func (t *LawTable) Summary() string {
	summary := fmt.Sprintf("%s checked on %s: %d held, %d refuted as expected, %d unexpected",
		Plural(t.rows(), "law"), Plural(t.cases, "case"), t.held, t.refuted, t.unexpected)
	if t.interrupted > 0 {
		summary += fmt.Sprintf(", %d interrupted", t.interrupted)
	}
	return Hang("", summary+".")
}
