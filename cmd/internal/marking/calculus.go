package marking

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/law"
	"example.com/agt/source"
)

// Derived is the name of a [Reference] that stands for a calculus's own derived rules.
const Derived = "derived"

// Agrees is the name of the law that a [Reference] adds.
const Agrees = "agrees"

// A Reference is a calculus that a flag names.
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

// calculusFiles lists what is read as one calculus, in order.
func (t Task) calculusFiles() (files []*source.File) {
	if t.Calculus != nil {
		files = append(files, t.Calculus.File.source())
	}
	return append(append(files, t.Submission.source()), t.additions()...)
}

// isAsked tells a claim or a comparison, which somebody has asked for, from the laws of every calculus.
func isAsked(group string) bool { return group == "claims" || group == "against" }

func (m *marker) markCalculus(ctx context.Context) {
	files := m.calculusFiles()
	c, err := custom.Read(files[0])
	if err == nil {
		c, err = custom.With(c, files[1:]...)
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
	if m.Calculus != nil { // the other laws are not the submission's doing
		all = slices.DeleteFunc(all, func(l law.Law) bool { return !isAsked(l.Group) })
	}
	m.Total = len(all)
	for _, out := range leftOut {
		if isAsked(out.Group) {
			m.Total++
			m.failWith(fmt.Errorf("%s cannot be checked, since %s", out.Name, out.Reason))
		} else if m.Calculus == nil {
			m.LeftOut = append(m.LeftOut, out.Name)
		}
	}
	if m.Total == 0 {
		m.failWith(errors.New("there is nothing to test: the file has no claims"))
	}
	for _, l := range all {
		if !isAsked(l.Group) {
			l.Cases /= 3
		}
		m.begin(m.Result, l.Name)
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
	for _, file := range m.calculusFiles()[1:] {
		call.With = append(call.With, file.Name())
	}
	if m.Calculus != nil {
		call.Calculus = m.Calculus.Name
	}
	if m.Against != nil {
		call.Against = m.Against.Name
	}
	call.AddCommands(&l)
	m.Law = &l

	says := ". It says: " + l.Statement
	switch {
	case l.Counterexample != nil:
		m.fail(fmt.Sprintf("%s is refuted by %s: %s", l.Law, *l.Counterexample, strings.ReplaceAll(l.Reason, "\n", "; ")),
			render.Hang("", render.Harmless(l.Law+" is refuted"+says))+m.Style.Counterexample(l))
	case l.Status == law.Holds:
		m.failWith(fmt.Errorf("%s should be refuted, but held on %s%s", l.Law, render.Plural(l.Cases, "case"), says))
	default:
		m.failWith(fmt.Errorf("%s is unchecked, since %s%s", l.Law, l.WhyUnchecked, says))
	}
}
