package api

import (
	"context"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/gradual"
	"example.com/agt/source"
)

// MaxRequestBytes leaves room for two texts, in which JSON may spend six bytes on one.
const MaxRequestBytes = 16 * maxTextBytes

// The limits on sizes. Parsing and checking cannot be cancelled, so these are
// what bounds them.
const (
	maxTextBytes    = 16 << 10
	maxAnswerBytes  = 4 << 20
	maxNameBytes    = 100 // a label can be printed once for each node of a type
	maxOperandNodes = 1000

	maxDiagnostics  = 100
	maxProofNodes   = 3000
	maxTraceSteps   = 1000
	maxVersions     = 128
	maxLatticeSteps = 500

	callsPerStep = 20 // a step of a user's calculus takes about as long as that many calls

	shownNodes = 60 // of a type or a value; the rest is "…"
)

// Limits bound a run. They are variables so that tests need not wait for them.
type Limits struct {
	Fuel        int64
	VersionFuel int64 // for each version in a lattice
	Memory      int64
}

// DefaultLimits returns those that the manual lists.
func DefaultLimits() Limits { return Limits{Fuel: 10_000_000, VersionFuel: 200_000, Memory: 64 << 20} }

func newFile(text string) (*source.File, error) { return newNamedFile("playground", text) }

// newNamedFile admits a text that is within the limits.
func newNamedFile(name, text string) (*source.File, error) {
	if len(text) > maxTextBytes {
		return nil, Refuse(statusTooLarge, "the text has %s, and the playground takes %s; use the command line",
			render.Plural(len(text), "byte"), render.Count(maxTextBytes))
	}
	file := source.NewFile(name, text)
	for start := file.SkipBlank(0); start < len(file.Text()); {
		end := file.SkipWord(start)
		if end-start > maxNameBytes {
			at := file.Position(start)
			return nil, overLimit("the name at %d:%d has more than %d bytes", at.Line, at.Column, maxNameBytes)
		}
		start = file.SkipBlank(max(end, start+1))
	}
	return file, nil
}

// boundedOperators make a check cheap to finish once its context has ended, and
// end it at a large operand: twenty short lines can build a type of a million
// nodes. What such a check finds is wrong, so its caller must look at the context.
type boundedOperators struct {
	gradual.Joins
	ctx  context.Context
	stop context.CancelCauseFunc
}

func (o boundedOperators) admit(s, t gradual.Type) bool {
	if max(s.Size(), t.Size()) > maxOperandNodes {
		o.stop(overLimit("the program compares a type of more than %s nodes", render.Count(maxOperandNodes)))
	}
	return o.ctx.Err() == nil
}

func (o boundedOperators) Subtype(s, t gradual.Type) bool {
	return !o.admit(s, t) || o.Joins.Subtype(s, t)
}

func (o boundedOperators) Join(s, t gradual.Type) gradual.Type {
	if !o.admit(s, t) {
		return gradual.Unknown
	}
	return o.Joins.Join(s, t)
}

// An allowance counts down the bytes of an answer while it is being built.
type allowance int

func newAllowance() allowance { return maxAnswerBytes / 2 }

func (a *allowance) spend(texts ...string) bool {
	for _, text := range texts {
		*a -= allowance(len(text))
	}
	return *a >= 0
}
