package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/agt/cmd/internal/report"
)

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
