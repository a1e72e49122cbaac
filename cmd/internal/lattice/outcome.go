package lattice

import (
	"context"
	"errors"
	"unique"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

// An Ending is what became of a version.
type Ending string

// The endings. Those of a failed run are the kinds of its diagnostic.
const (
	Value           Ending = "value"
	Accepted        Ending = "accepted" // in a calculus that has no steps
	Rejected        Ending = "rejected"
	CastError              = Ending(source.Cast)
	ArithmeticError        = Ending(source.Arithmetic)
	Raised                 = Ending(source.Raised)
	Stuck                  = Ending(source.Stuck)
	OutOfFuel              = Ending(source.Limit) // or of memory
)

// An Outcome sums up the check and the run of one version.
type Outcome struct {
	Ending Ending

	// Type and Value are those of the last item, if it got that far.
	Type, Value string

	// Diagnostic is the first error, if there is one.
	Diagnostic *source.Diagnostic
}

const (
	shownNodes    = 40      // of a type or a value in an Outcome
	comparedNodes = 100_000 // of the values of one run, shared evenly among its items
)

// An observation is all that the guarantees speak of.
type observation struct {
	Outcome
	types  []language.Type         // of each item
	values []unique.Handle[string] // of each item that ran to its end
}

// Try checks and runs one version. It fails only if ctx ends.
func (p *Program) Try(ctx context.Context, v Version) (Outcome, error) {
	o, err := p.observe(ctx, v)
	return o.Outcome, err
}

func (p *Program) observe(ctx context.Context, v Version) (o observation, err error) {
	program := p.annotated.Load(p.replacements(v))
	checked := program.Report()
	if err := ctx.Err(); err != nil {
		return o, err
	}
	if !checked.Accepted() {
		o.Ending, o.Diagnostic = Rejected, checked.Diagnostics[0]
		return o, nil
	}
	for _, item := range checked.Items {
		o.types = append(o.types, item.Type)
	}
	if o.Ending = Value; len(o.types) > 0 {
		o.Type = o.types[len(o.types)-1].Abbreviate(shownNodes)
	}
	if !p.Runs() {
		o.Ending = Accepted
		return o, nil
	}
	for value, err := range program.Run(ctx) {
		if d, ok := errors.AsType[*source.Diagnostic](err); ok {
			o.Ending, o.Diagnostic = Ending(d.Kind), d
			break
		} else if err != nil {
			return o, err
		}
		text := value.Erased(comparedNodes / len(o.types))
		if o.values = append(o.values, unique.Make(text)); len(o.values) == len(o.types) {
			o.Value, _ = value.Abbreviate(shownNodes)
		}
	}
	return o, nil
}
