package index

import (
	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// markCasts finds the casts of the built-in language that may fail. A program
// that has none never fails a cast.
func (x *Index) markCasts(d *typecheck.Derivation) {
	for i, premise := range d.Premises {
		from, cast := premise.Type, premise.Cast
		when := ""
		switch {
		case premise.Unfounded || cast.Origin.File == nil || !gradual.Subtype(from, cast.To):
		case lacksShape(from, cast.To):
			when = "when the program runs"
		case i == 0 && takesApart(d.Term): // that asks for nothing but the shape
		case mayFail(from, cast.To):
			when = "when the program runs, here or where the value is used"
		}
		if when != "" {
			mark := x.markCast(premise.Term.Span(), from, cast.To, when)
			if demand := cast.Demand.Span(); demand.File != nil && demand != mark.Span {
				mark.Notef(demand, "the demand comes from here")
			}
		}
		x.markCasts(premise)
	}
}

func takesApart(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.App, *syntax.Project, *syntax.Case:
		return true
	}
	return false
}

// lacksShape reports whether a value of one type may not have the constructor, or the fields, of another.
func lacksShape(from, to gradual.Type) bool {
	if from == gradual.Unknown || from == gradual.None {
		return from == gradual.Unknown && to != gradual.Unknown && to != gradual.Any
	}
	if from.IsOpen() && to.Head() == types.RecordHead {
		listed := from.Fields()
		for p := range to.Parts() {
			if _, ok := listed[p.Label()]; !ok {
				return true
			}
		}
	}
	return false
}

// mayFail is the complement of Wadler and Findler's subtyping, under which a
// cast is never blamed. So a cast from Int -> Int to ? may fail, since the
// function can then be given anything.
func mayFail(from, to gradual.Type) bool {
	const tooLargeToSearch = 10_000
	switch {
	case from == to || from == gradual.None || to == gradual.Any:
		return false
	case lacksShape(from, to) || from.Size() > tooLargeToSearch:
		return true
	}
	for p, part := range from.Parts() {
		demand, kept := to.Part(p)
		if p == types.Dom {
			part, demand = demand, part
		}
		if kept && mayFail(part, demand) {
			return true
		}
	}
	return false
}
