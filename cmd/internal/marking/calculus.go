package marking

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/law"
)

// Derived is the name of a [Reference] that stands for a calculus's own derived rules.
const Derived = "derived"

// Agrees is the name of the law that a [Reference] adds.
const Agrees = "agrees"

// A Reference is what a calculus is compared with.
type Reference struct {
	Name string // as it was given
	File File   // unless the name is [Derived]
}

// Laws returns those of a calculus, and after them the comparison with a reference if there is one.
func Laws(c *calculus.Calculus, against *Reference) (all []law.Law, leftOut []laws.LeftOut, err error) {
	all, leftOut = laws.For(c)
	switch {
	case against == nil:
		return all, leftOut, nil
	case against.Name == Derived:
		agrees, applies := laws.AgreesWithDerived(c)
		if !applies {
			return all, append(leftOut, laws.LeftOut{Name: agrees.Name, Group: agrees.Group, Reason: "the calculus has no gradual rule written by hand"}), nil
		}
		return append(all, agrees), leftOut, nil
	}
	other, err := custom.Read(against.File.source())
	if err != nil {
		return nil, nil, err
	}
	return append(all, laws.Agrees(c, other)), leftOut, nil
}

func (m *marker) markCalculus(ctx context.Context, begin func(law string)) {
	c, err := custom.Read(m.Submission.source())
	if err == nil {
		c, err = custom.With(c, m.additions()...)
	}
	if err != nil {
		m.failWith(err)
		return
	}
	m.warn(c.Warnings())
	all, leftOut, err := Laws(c, m.Against)
	if err != nil {
		m.failWith(err)
	}
	for _, out := range leftOut {
		if m.LeftOut = append(m.LeftOut, out.Name); out.Name == Agrees {
			m.Total++
			m.failWith(errors.New("there is nothing to compare, since " + out.Reason))
		}
	}
	m.Total += len(all)
	for _, l := range all {
		if begin(l.Name); l.Group != "claims" && l.Name != Agrees { // those two are what a lecturer marks by
			l.Cases /= 3
		}
		if result := l.Check(ctx, law.Options{Cases: m.Cases, Seed: m.Seed}); result.OK() {
			m.Passed++
		} else if m.Failure == "" {
			m.failOnLaw(report.LawOf(result))
		}
	}
}

func (m *marker) failOnLaw(l report.Law) {
	call := render.VerifyCall{Calculus: m.File}
	call.Cases, call.Seed = m.Cases, m.Seed
	for _, file := range m.additions() {
		call.With = append(call.With, file.Name())
	}
	if m.Against != nil {
		call.Against = m.Against.Name
	}
	call.AddCommands(&l)
	m.Law = &l

	var summary string
	switch {
	case l.Counterexample != nil:
		summary = fmt.Sprintf("%s is refuted", l.Law)
		m.fail(summary+" by "+*l.Counterexample+": "+strings.ReplaceAll(l.Reason, "\n", "; "),
			render.Hang("", render.Harmless(summary+": "+l.Statement))+m.Style.Counterexample(l))
		return
	case l.Status == law.Unchecked:
		summary = fmt.Sprintf("%s is unchecked, since %s", l.Law, l.WhyUnchecked)
	case l.Status == law.Holds:
		summary = fmt.Sprintf("%s should be refuted, but held on %s", l.Law, render.Plural(l.Cases, "case"))
	default:
		summary = fmt.Sprintf("%s was %s", l.Law, l.Status)
	}
	m.failWith(errors.New(summary))
}
