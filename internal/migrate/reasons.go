package migrate

import (
	"cmp"
	"fmt"

	"example.com/agt/internal/shape"
	"example.com/agt/source"
)

// A Reason is the stable code for why a "?" stays.
type Reason string

// The reasons.
const (
	Mixed      Reason = "mixed"      // values of two kinds reach it
	MixedUses  Reason = "mixed-uses" // nothing reaches it, and it is used in two ways
	Unused     Reason = "unused"     // nothing reaches or uses it
	Recursive  Reason = "recursive"  // its type would contain itself
	OpenRow    Reason = "row"        // a record may have further fields
	Fails      Reason = "cast"       // a type would make a cast fail sooner
	Upcast     Reason = "join"       // a join would become an upcast
	OutOfScope Reason = "scope"      // its type has no name there
	GaveUp     Reason = "limit"
)

// A Remark says why one "?" stays.
type Remark struct {
	Reason Reason
	*source.Diagnostic
}

// A cause is a reason with the forms and the place that it is about.
type cause struct {
	reason            Reason
	value, other, use *form
	at                source.Span
}

var tooMany, unused = &cause{reason: GaveUp}, &cause{reason: Unused}

func (r remaining) remark(s site) Remark {
	subject := s.owner()
	if len(r.path) > 0 {
		subject = shape.Describe(r.path) + " of " + subject
	}
	subject += " stays `?`"
	if r.row {
		subject = subject[:len(subject)-len("`?`")] + "an open record"
	}
	d := &source.Diagnostic{Kind: source.Type, Span: s.place().Span()}
	d.Message = subject + ": " + r.explain(d)
	return Remark{r.reason, d}
}

// explain returns the end of the message, and adds the other places to d.
func (c *cause) explain(d *source.Diagnostic) string {
	// cite notes where a form stands, and names it beside another.
	cite := func(format string, f, beside *form) string {
		d.Notef(f.at.Span(), format, noun(f, beside))
		return noun(f, beside)
	}
	const comes, used = "%s comes from here", "here it is used as %s"
	switch c.reason {
	case Mixed:
		return fmt.Sprintf("both %s and %s can reach it", cite(comes, c.value, c.other), cite(comes, c.other, c.value))
	case MixedUses:
		return fmt.Sprintf("nothing reaches it, and it is used both as %s and as %s", cite(used, c.value, c.other), cite(used, c.other, c.value))
	case Unused:
		return "nothing reaches or uses it"
	case Recursive:
		cite("%s from here can hold, take or return another from here", c.value, c.value)
		return "its type would contain itself, so a data type is needed"
	case OpenRow:
		if c.other == nil {
			return "no record reaches it, so only the fields that are used are known"
		}
		for _, record := range []*form{c.value, c.other} {
			d.Notef(record.at.Span(), "%s comes from here", source.Quote(record.outline.Abbreviate(few)))
		}
		return "records with different fields can reach it"
	case Fails:
		if c.value != nil {
			cite(comes, c.value, c.use)
		}
		if c.value != nil && sameHead(c.value.outline, c.use.outline) {
			d.Notef(c.use.at.Span(), "here it is used as %s", source.Quote(c.use.outline.Abbreviate(few)))
		} else {
			cite(used, c.use, cmp.Or(c.value, c.use))
		}
		return "with a type, a cast that can fail would be a type error, or would fail sooner"
	case Upcast:
		d.Notef(c.at, "these branches have different types")
		return "with a type, a join would become an upcast, and hide what its value is"
	case OutOfScope:
		if c.value == nil {
			return "its alias cannot be written out here"
		}
		return fmt.Sprintf("%s can reach it, but that name is out of scope here, or means another type", cite(comes, c.value, c.value))
	}
	return "the analysis gave up, as there are too many values to follow or the type is too large"
}

func noun(f, beside *form) string {
	return shape.NounAgainst(f.outline.Head(), f.outline.Name(), beside.outline.Name())
}
