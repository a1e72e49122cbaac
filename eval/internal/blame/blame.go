// Package blame words the errors of a run, for both evaluators.
package blame

import (
	"errors"
	"strings"

	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/types"
)

// ErrNotRun is the error of a program that was checked in the scope of another,
// which the evaluator has not run.
var ErrNotRun = errors.New("eval: the program uses a definition that has not been run")

// Cast points at both ends of a conflict: first the place whose type
// cannot be met, then the earlier place that it contradicts.
func Cast(c *gradual.Conflict) *source.Diagnostic {
	earlier, later := c.Sub, c.Super
	if c.Reversed {
		earlier, later = later, earlier
	}
	reason := *c
	reason.Path = nil
	d := source.Errorf(source.Cast, later.Origin, "%v", &reason)
	if len(later.Path) > 0 {
		d.Message = "in " + partOf(later.Path, "this") + ", " + d.Message
	}
	subject := "the value"
	if len(earlier.Path) > 0 {
		subject = partOf(earlier.Path, "the")
	}
	switch {
	case c.Reversed && c.Missing != "":
		d.Notef(earlier.Origin, "here %s must have that field", subject)
	case c.Reversed:
		d.Notef(earlier.Origin, "here %s must be %s", subject, shape.Noun(earlier.Head))
	case c.Hidden:
		d.Notef(earlier.Origin, "a closed record type hid the field here")
		d.Hintf("list the field in that type, or end the type with `?` to keep further fields")
	case c.Missing != "":
		d.Notef(earlier.Origin, "the record lacks that field here")
	case earlier.Head == types.AnyHead:
		d.Notef(earlier.Origin, "%s was cast to `any` here", subject)
		d.Hintf("an upcast is final; to use the value later, give it the type `?`")
	default:
		d.Notef(earlier.Origin, "here %s is %s", subject, shape.Noun(earlier.Head))
	}
	if c.Super.Head == types.NoneHead {
		d.Hintf("no value has the type `none`")
	}
	return d
}

// partOf words a path with the thing that it starts from: "the argument of this function".
func partOf(path []types.Part, article string) string {
	return shape.Describe(path) + " of " + article + strings.TrimPrefix(shape.Noun(path[0].Head()), "a")
}

// OutOfFuel is the error of the call that was one too many.
func OutOfFuel(at source.Span, fuel int64) *source.Diagnostic {
	return source.Errorf(source.Limit, at, "out of fuel: the program needs more calls than the %d allowed", fuel)
}
