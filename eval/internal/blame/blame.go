// Package blame words the errors of a run, for both evaluators. All its work is
// done after the failure, so it costs a run nothing.
package blame

import (
	"errors"

	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// ErrNotRun is the error of a program that was checked in the scope of another,
// which the evaluator has not run.
var ErrNotRun = errors.New("eval: the program uses a definition that has not been run")

// OutOfFuel is the error of the call that was one too many.
func OutOfFuel(at source.Span, fuel int64) *source.Diagnostic {
	return source.Errorf(source.Limit, at, "out of fuel: the program needs more calls than the %d allowed", fuel)
}

// A Scene is where a run stood when it failed.
type Scene struct {
	Items   []typecheck.Item // all that the evaluator has been given
	Running typecheck.Item

	// Call is the latest application that has been entered and not left, if there
	// is one. A tail call takes the place of its caller.
	Call source.Span

	// Returning is set if the body of that call has given its value.
	Returning bool
}

// Locate adds to an error the call and the item in which it arose, unless the
// error's own place says as much.
func (s Scene) Locate(d *source.Diagnostic) *source.Diagnostic {
	item, inCall := s.Running.Derivation.Term.Span(), s.Call.File != nil
	if within(d.Span, item) && (!inCall || s.Call == item) {
		return d
	}
	when := "the operation failed in this call"
	if s.Returning {
		when = "the cast failed as this call returned"
	} else if d.Kind == source.Cast {
		when = "the cast failed in this call"
	}
	switch {
	case s.Call == s.Running.Span:
		return d.Notef(s.Call, "%s, which is the item being run", when)
	case inCall:
		d.Notef(s.Call, "%s", when)
	}
	switch {
	case len(s.Items) == 1:
		return d
	case s.Running.Name == "":
		return d.Notef(s.Running.Span, "this is the item being run")
	}
	return d.Notef(s.Running.Span, "the item being run is the definition of %s", source.Quote(s.Running.Name))
}

func within(inner, outer source.Span) bool {
	return inner.File == outer.File && outer.Start <= inner.Start && inner.End <= outer.End
}
