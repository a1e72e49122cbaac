package render

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/law"
)

// A LawTable draws results one by one, as they come. To fit in [Width], a law's
// statement and methods stand under its name rather than beside it.
type LawTable struct {
	Style

	// Shares adds to the count of each rule and step its share of them all.
	Shares bool

	held, refuted, unexpected, unchecked, interrupted, cases int

	// unreached has, for each step that some laws held without, the names of those laws.
	unreached map[string][]string
}

const lawColumn, casesColumn = 47, 11

func (t *LawTable) rows() int { return t.held + t.refuted + t.unexpected + t.unchecked + t.interrupted }

// Row draws one law, after the heading if it is the first.
func (t *LawTable) Row(l report.Law) string {
	var row strings.Builder
	if t.rows() == 0 {
		row.WriteString(t.Faint(fmt.Sprintf("%-*s%*s  RESULT", lawColumn, "LAW, STATEMENT, METHOD AND BOUND", casesColumn, "CASES")) + "\n")
	}
	t.cases += l.Cases
	fmt.Fprintf(&row, "%s%*s  %s\n", t.Strong(Pad(Harmless(l.Law), lawColumn)), casesColumn, Count(l.Cases), t.result(l))
	row.WriteString(Hang("  ", Harmless(l.Statement)))
	row.WriteString(t.stage("exhaustive", l.Exhaustive, l.Random == nil))
	row.WriteString(t.stage("rapid", l.Random, true))
	if unused := slices.Concat(named("the rule ", l.UnusedRules), named("the step ", l.UnusedSteps)); len(unused) > 0 {
		row.WriteString(Hang(Pad("  never used:", 14), strings.Join(unused, ", ")))
	}
	for _, rule := range l.OutOfFuelRules {
		row.WriteString(Hang(Pad("  undecided:", 14), "every case that used the rule "+Harmless(rule)+" ran out of fuel"))
	}
	for _, step := range l.OutOfFuelSteps {
		row.WriteString(Hang(Pad("  undecided:", 14), "every run that took the step "+Harmless(step)+" ran out of fuel"))
	}
	if l.WhyUnchecked != "" {
		row.WriteString(Hang(Pad("  unchecked:", 14), l.WhyUnchecked))
	}
	return row.String() + t.Counterexample(l) + "\n"
}

// Counterexample draws that of a law, if it has one.
func (s Style) Counterexample(l report.Law) string {
	if l.Counterexample == nil {
		return ""
	}
	var text strings.Builder
	// The case and the commands are not wrapped, so that they can be pasted.
	fmt.Fprintf(&text, "  %s %s\n", s.Accent(fmt.Sprintf("counterexample (%s):", Plural(l.Size, "node"))), Harmless(*l.Counterexample))
	for line := range strings.Lines(l.Reason) {
		words := strings.TrimLeft(line, " ")
		text.WriteString(Hang("    "+line[:len(line)-len(words)], Harmless(strings.TrimSpace(words))))
	}
	if l.Show != "" {
		fmt.Fprintf(&text, "    show:      %s\n", Harmless(l.Show))
	}
	fmt.Fprintf(&text, "    reproduce: %s\n", Harmless(l.Reproduce))
	return text.String()
}

func (t *LawTable) result(l report.Law) string {
	switch {
	case l.Status == law.Interrupted:
		t.interrupted++
		return t.Accent("interrupted")
	case l.Skipped:
		t.unchecked++
		return t.Accent("unchecked")
	case l.Status == law.Unchecked:
		t.unchecked++
		return t.Bad("UNCHECKED")
	case !l.OK():
		t.unexpected++
		return t.Bad(map[law.Status]string{law.Refuted: "REFUTED", law.Holds: "NOT REFUTED"}[l.Status])
	case l.Status == law.Refuted:
		t.refuted++
		return t.Good("refuted, as expected")
	}
	t.held++
	for _, step := range slices.Concat(l.UnusedSteps, l.OutOfFuelSteps) {
		if t.unreached == nil {
			t.unreached = map[string][]string{}
		}
		t.unreached[step] = append(t.unreached[step], l.Law)
	}
	return t.Good("holds")
}

func (t *LawTable) stage(name string, s *report.Stage, detailed bool) string {
	if s == nil {
		return ""
	}
	facts := Count(s.Cases)
	if s.Cases != s.Tried {
		facts += " of " + Count(s.Tried)
	}
	if s.Cases > 0 {
		facts += fmt.Sprintf(" at mean size %.1f", s.MeanSize)
	}
	if len(s.Outcomes) > 0 {
		facts += " (" + counts(s.Outcomes, false) + ")"
	}
	if s.OutOfFuel > 0 {
		facts += ", and " + Count(s.OutOfFuel) + " out of fuel"
	}
	text := Hang(Pad("  "+name+":", 14), s.Method+"; "+facts)
	if detailed && len(s.Rules) > 0 {
		text += Hang(Pad("  rules:", 14), counts(s.Rules, t.Shares))
	}
	if detailed && len(s.Steps) > 0 {
		text += Hang(Pad("  steps:", 14), counts(s.Steps, t.Shares))
	}
	return text
}

func named(kind string, names []string) (phrases []string) {
	for _, name := range names {
		phrases = append(phrases, kind+Harmless(name))
	}
	return phrases
}

func counts(all map[string]int, shares bool) string {
	total := 0
	for _, n := range all {
		total += n
	}
	var entries []string
	for _, key := range slices.Sorted(maps.Keys(all)) {
		entry := Harmless(key) + " " + Count(all[key])
		if shares {
			entry += fmt.Sprintf(" (%.1f%%)", 100*float64(all[key])/float64(total))
		}
		entries = append(entries, entry)
	}
	return strings.Join(entries, ", ")
}

// Summary counts the rows so far.
func (t *LawTable) Summary() string {
	summary := fmt.Sprintf("%s checked on %s: %d held, %d refuted as expected, %d unexpected",
		Plural(t.rows(), "law"), Plural(t.cases, "case"), t.held, t.refuted, t.unexpected)
	if t.unchecked > 0 {
		summary += fmt.Sprintf(", %d unchecked", t.unchecked)
	}
	if t.interrupted > 0 {
		summary += fmt.Sprintf(", %d interrupted", t.interrupted)
	}
	summary = Hang("", summary+".")
	for _, step := range slices.Sorted(maps.Keys(t.unreached)) {
		summary += Hang("", Harmless("No case was decided that takes the step "+step+", so these say nothing of it: "+strings.Join(t.unreached[step], ", ")+"."))
	}
	return summary
}
