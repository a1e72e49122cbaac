package marking

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/source"
)

// A claim is one of a file's, which the calculus may be unable to read.
type claim struct {
	laws.Claim
	fault *failure
}

func claimsIn(file *source.File) (claims []*claim, faults []*source.Diagnostic) {
	written, faults := laws.ClaimsIn(file)
	for _, c := range written {
		claims = append(claims, &claim{Claim: c})
	}
	return claims, faults
}

func (c *claim) check() report.Check {
	return newCheck(cmp.Or(c.Title, c.Name), c.Place, c.Points, c.Hidden)
}

func isGap(premise source.Span) bool { return premise.Text() == "..." || premise.Text() == "…" }

// isQuestion reports whether a lecturer has left some premises for the student to supply.
func (c *claim) isQuestion() bool { return slices.ContainsFunc(c.Premises, isGap) }

// A reading is a submission with the lecturer's files after it.
type reading struct {
	*calculus.Calculus
	files          []calculus.Input // as they were written; Calculus has them with some claims blanked out
	own, lecturers []*claim
}

// readCalculus sets aside each claim that cannot be read, if a lecturer is marking, so that it
// costs no other check.
func (m marker) readCalculus() (r reading, err error) {
	if m.Calculus != nil {
		r.files = append(r.files, m.Calculus.input())
	}
	r.files = append(r.files, calculus.Input{File: m.Submission.source(), Open: m.openCalculus})
	for _, input := range r.files {
		claims, _ := claimsIn(input.File) // the faults come again when it is read
		r.own = append(r.own, claims...)
	}
	for _, file := range m.additions(true) {
		claims, _ := claimsIn(file)
		r.files, r.lecturers = append(r.files, calculus.Input{File: file, Open: custom.OpenFile}), append(r.lecturers, claims...)
	}
	r.Calculus, err = r.keeping(func(c *claim) bool { return !c.isQuestion() || !slices.Contains(r.lecturers, c) })
	if err == nil || !m.HasLecturer() {
		return r, err
	}
	_, err = r.keeping(func(*claim) bool { return false })
	if err != nil {
		return r, err
	}
	for _, c := range slices.Concat(r.own, r.lecturers) {
		if _, err := r.keeping(func(other *claim) bool { return other == c }); err != nil {
			c.fault = m.failure(err)
		}
	}
	r.Calculus, err = r.keeping(func(c *claim) bool { return c.fault == nil })
	return r, err
}

// keeping reads the files with spaces in the place of the other claims, so that nothing moves.
func (r reading) keeping(keep func(*claim) bool) (*calculus.Calculus, error) {
	inputs := slices.Clone(r.files)
	for n, input := range inputs {
		file := input.File
		text := []byte(file.Text())
		for _, c := range slices.Concat(r.own, r.lecturers) {
			if c.Whole.File != file || keep(c) {
				continue
			}
			for i := c.Whole.Start; i < c.Whole.End; i++ {
				if text[i] != '\n' {
					text[i] = ' '
				}
			}
		}
		inputs[n].File = source.NewFile(file.Name(), string(text))
	}
	c, err := custom.Read(inputs[0])
	if err != nil || len(inputs) == 1 {
		return c, err
	}
	return custom.Read(inputs[0], inputs[1:]...)
}

// inherited lists the claims of the files that were read only because others extend them.
func (r reading) inherited() (all []*claim) {
	for _, file := range r.Files() {
		if !slices.ContainsFunc(r.files, func(input calculus.Input) bool { return isVersionOf(file, input.File) }) {
			claims, _ := claimsIn(file)
			all = append(all, claims...)
		}
	}
	return all
}

// isVersionOf reports whether [reading.keeping] may have made one file of another.
func isVersionOf(read, written *source.File) bool {
	return read.Name() == written.Name() && len(read.Text()) == len(written.Text())
}

// isHidden reports whether a warning would quote a hidden claim.
func (r reading) isHidden(warning *source.Diagnostic) bool {
	at := warning.Span
	return slices.ContainsFunc(r.lecturers, func(c *claim) bool {
		return c.Hidden && at.File != nil && at.File.Name() == c.Whole.File.Name() && c.Whole.Start <= at.Start && at.Start <= c.Whole.End
	})
}

// trialsOfClaims finds each claim among the laws.
func (r reading) trialsOfClaims(all []trial) map[*claim]trial {
	trials := map[*claim]trial{}
	names, files := laws.ClaimNames(r.Calculus), r.Files()
	for _, c := range slices.Concat(r.own, r.lecturers) {
		file := files[slices.IndexFunc(files, func(read *source.File) bool { return isVersionOf(read, c.Place.File) })]
		name := names[file.Span(c.Place.Start, c.Place.End)]
		if i := slices.IndexFunc(all, func(t trial) bool { return t.Name == name }); i >= 0 {
			trials[c] = all[i]
		} else {
			trials[c] = trial{obstacle: cmp.Or(c.fault, plainFailure(fmt.Sprintf("%s cannot be read", c.check().Name)))}
		}
	}
	return trials
}

// answerTo finds the submission's claim for a question. It must keep all that the question gives,
// and only the question says whether it is to be refuted.
func (m marker) answerTo(question *claim, own []*claim, trials map[*claim]trial) trial {
	i := slices.IndexFunc(own, func(c *claim) bool { return c.Name == question.Name })
	if i < 0 {
		return trial{obstacle: plainFailure("there is no claim called " + question.Name)}
	}
	c := own[i]
	if c.isQuestion() {
		return trial{obstacle: m.failureAt(c.Premises[slices.IndexFunc(c.Premises, isGap)], "%s still lacks some premises", c.Name)}
	}
	if !sameText(c.Conclusion.Text(), question.Conclusion.Text()) {
		return trial{obstacle: m.failureAt(c.Conclusion, "%s must keep the conclusion %s", c.Name, source.Quote(question.Conclusion.Text()))}
	}
	for _, given := range question.Premises {
		if !isGap(given) && !slices.ContainsFunc(c.Premises, func(p source.Span) bool { return sameText(p.Text(), given.Text()) }) {
			return trial{obstacle: m.failureAt(c.Place, "%s must keep the premise %s", c.Name, source.Quote(given.Text()))}
		}
	}
	t := trials[c]
	t.Refuted = question.False
	return t
}
