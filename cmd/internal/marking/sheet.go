package marking

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/source"
)

// A sheet holds what is known so far of each check. The watch on the budget may ask for its
// result while the marking goes on.
type sheet struct {
	file, unit string

	lock          sync.Mutex
	checks        []report.Check
	failures      []*failure // for each check; nil if it has passed, or is still to come
	other         *failure   // one that belongs to no check
	law           string     // the one being checked
	leftOut       []string
	warnings      []report.Diagnostic
	warningsDrawn []string
}

func (s *sheet) change(do func()) {
	s.lock.Lock()
	defer s.lock.Unlock()
	do()
}

func (s *sheet) add(checks ...report.Check) {
	s.change(func() {
		s.checks, s.failures = append(s.checks, checks...), append(s.failures, make([]*failure, len(checks))...)
	})
}

// decide passes a check if f is nil. It is the one place that keeps a hidden check's failure back.
func (s *sheet) decide(i int, f *failure) {
	s.change(func() {
		if f != nil && s.checks[i].Hidden && !f.isOwn {
			f = plainFailure("the hidden check " + source.Quote(s.checks[i].Name) + " fails")
		}
		s.checks[i].OK, s.failures[i] = f == nil, f
	})
}

// note fails the file, unless f is nil, but costs no check.
func (s *sheet) note(f *failure) { s.change(func() { s.other = cmp.Or(s.other, f) }) }

// abandon fails all the checks, before any has been run.
func (s *sheet) abandon(f *failure) {
	s.change(func() { s.other, s.failures = f, slices.Repeat([]*failure{f}, len(s.checks)) })
}

func (s *sheet) enter(law string)    { s.change(func() { s.law = law }) }
func (s *sheet) leaveOut(law string) { s.change(func() { s.leftOut = append(s.leftOut, law) }) }

func (s *sheet) addWarning(w *source.Diagnostic, drawn string) {
	s.change(func() {
		if !slices.Contains(s.warningsDrawn, drawn) {
			s.warnings, s.warningsDrawn = append(s.warnings, report.NewDiagnostics(w)...), append(s.warningsDrawn, drawn)
		}
	})
}

func (s *sheet) result() (r Result) {
	s.change(func() { r = s.sum(nil) })
	return r
}

// cutShort is the result of a marking that has used up a resource. It keeps what has passed.
func (s *sheet) cutShort(resource, what, flag string) (r Result) {
	s.change(func() {
		if s.law != "" {
			what += ", in the law " + s.law
		}
		stop := plainFailure(what + "; " + flag + " allows more")
		r = s.sum(stop)
		if r.OK {
			r.Failure, r.FailureDrawn = stop.line, stop.drawn
		} else {
			r.Failure, r.FailureDrawn = stop.line+". Before that: "+r.Failure, stop.drawn+r.FailureDrawn
		}
		r.OK, r.RanOutOf = false, resource
	})
	return r
}

// sum gives the checks that are still to come the failure unreached.
func (s *sheet) sum(unreached *failure) Result {
	r := Result{Unit: s.unit, WarningsDrawn: s.warningsDrawn, ChecksDrawn: make([]string, len(s.checks))}
	r.Mark = report.Mark{File: s.file, Total: len(s.checks), Checks: append([]report.Check{}, s.checks...), LeftOut: s.leftOut, Warnings: s.warnings}
	for i, check := range s.checks {
		r.MaxScore += check.Points
		if check.OK {
			r.Passed, r.Score = r.Passed+1, r.Score+check.Points
		} else if f := cmp.Or(s.failures[i], unreached); f != nil {
			r.Checks[i].Failure, r.ChecksDrawn[i] = f.line, f.drawn
		}
	}
	r.Score, r.MaxScore = math.Round(r.Score*1000)/1000, math.Round(r.MaxScore*1000)/1000 // or 0.1 + 0.2 would show
	first := cmp.Or(cmp.Or(s.failures...), s.other)
	if first != nil {
		r.Failure, r.FailureDrawn, r.Law = first.line, first.drawn, first.law
	}
	r.OK = first == nil
	return r
}
