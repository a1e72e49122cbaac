package marking

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/source"
)

// HasLecturer reports whether the checks are a lecturer's, and not the submission's own.
func (t Task) HasLecturer() bool { return len(t.With) > 0 || t.Against != nil }

// AppliesTo reports whether the lecturer has a check for a file of this name.
func (t Task) AppliesTo(name string) bool {
	checks, _ := t.lecturersChecks(IsCalculus(name))
	return len(checks) > 0
}

// Review finds what is wrong with the lecturer's files, whatever is handed in. The error is [custom.Faults].
func (t Task) Review() (warnings []*source.Diagnostic, err error) {
	for _, file := range t.additions(false) {
		warnings = append(warnings, nearMisses(file)...)
	}
	_, inPrograms := t.lecturersChecks(false)
	_, inCalculi := t.lecturersChecks(true)
	if faults := append(inPrograms, inCalculi...); len(faults) > 0 {
		return nil, custom.Faults(faults)
	}
	return warnings, nil
}

// A misspelt %hidden after the kind of an error would go unnoticed, and show the check.
var strayTag = regexp.MustCompile(`(^| )%\pL+`)

// lecturersChecks lists the checks for one kind of file. They do not depend on the submission, so
// a whole class is marked out of one total. The laws of every calculus are one check.
func (t Task) lecturersChecks(calculi bool) (checks []report.Check, faults []*source.Diagnostic) {
	files := t.additions(calculi)
	if !calculi {
		for _, file := range files {
			for _, e := range expectationsOf(file) {
				checks = append(checks, e.check())
				if e.faultyTag != nil {
					faults = append(faults, e.faultyTag)
				} else if stray := strayTag.FindString(e.text); stray != "" {
					faults = append(faults, source.Errorf(source.Syntax, e.at, "%s is no tag", source.Quote(strings.TrimSpace(stray))).
						Hintf("the tags are `%%name`, `%%points` and `%%hidden`"))
				}
			}
		}
		return checks, faults
	}
	for _, file := range files {
		claims, inFile := claimsIn(file)
		faults = append(faults, inFile...)
		for _, c := range claims {
			checks = append(checks, c.check())
			if c.isQuestion() && c.Name == "" {
				faults = append(faults, source.Errorf(source.Syntax, c.Place, "a claim with `...` for a premise needs a name, by which to find its answer"))
			}
		}
	}
	if t.Against != nil {
		checks = append(checks, report.Check{Name: Agrees, Points: 1})
	}
	if t.Calculus == nil && (len(files) > 0 || t.Against != nil) {
		checks = append(checks, report.Check{Name: "laws", Points: 1})
	}
	return checks, faults
}

// newCheck calls a check that has no name after its place.
func newCheck(name string, at source.Span, points float64, hidden bool) report.Check {
	place := fmt.Sprintf("%s:%d", filepath.Base(at.File.Name()), at.File.Position(at.Start).Line)
	return report.Check{Name: cmp.Or(name, place), Points: points, Hidden: hidden}
}

func (t Task) whyNoCheckApplies() error {
	const none = "no check applies to it: "
	switch calculi := IsCalculus(t.Submission.Name); {
	case calculi && len(t.additions(true)) > 0:
		return errors.New(none + "the files of --with have no claims")
	case calculi:
		return errors.New(none + "it is a " + custom.Extension + " file, and the checks are for a program")
	case len(t.additions(false)) > 0:
		return errors.New(none + "the files of --with have no `-->` comments")
	}
	return errors.New(none + "it is a program, and the checks are for a " + custom.Extension + " file")
}
