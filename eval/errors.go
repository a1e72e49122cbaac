package eval

import (
	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/types"
)

// castError points at both ends of a conflict: first the place whose type
// cannot be met, then the earlier place that it contradicts.
func castError(c *gradual.Conflict) *source.Diagnostic {
	earlier, later := c.Sub, c.Super
	if c.Reversed {
		earlier, later = later, earlier
	}
	d := source.Errorf(source.Cast, later.Origin, "%v", c)
	subject := "the value"
	if len(c.Path) > 0 {
		subject = shape.Describe(c.Path)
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
		d.Notef(earlier.Origin, "the record has lacked that field since here")
	case earlier.Head == types.AnyHead:
		d.Notef(earlier.Origin, "%s was cast to `any` here", subject)
		d.Hintf("an upcast is final; to use the value later, give it the type `?`")
	default:
		d.Notef(earlier.Origin, "%s has been %s since here", subject, shape.Noun(earlier.Head))
	}
	if c.Super.Head == types.NoneHead {
		d.Hintf("no value has the type `none`")
	}
	return d
}

func outOfFuel(at source.Span, fuel int64) *source.Diagnostic {
	return source.Errorf(source.Limit, at, "out of fuel: the program needs more than %d calls", fuel)
}
