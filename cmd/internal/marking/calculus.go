package marking

import (
	"context"
	"fmt"
	"slices"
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

// A Reference is a calculus that a flag names.
type Reference struct {
	Name string // as it was given
	File File   // unless the name is [Derived]
}

// ReferenceTo keeps the file that was named. It is not the student's, so what it extends may lie anywhere.
func ReferenceTo(name string, c *calculus.Calculus) *Reference {
	files := c.Files()
	return &Reference{name, FileOf(files[len(files)-1])}
}

func (r *Reference) input() calculus.Input {
	return calculus.Input{File: r.File.source(), Open: custom.OpenFile}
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
	other, err := custom.Read(against.input())
	if err != nil {
		return nil, nil, err
	}
	return append(all, laws.Agrees(c, other)), leftOut, nil
}

// isAsked tells a claim or a comparison, which somebody has asked for, from the laws of every calculus.
func isAsked(group string) bool { return group == "claims" || group == "against" }

// A trial is a law to check, or else the reason why it cannot be.
type trial struct {
	law.Law
	obstacle *failure
}

func (m marker) markCalculus(ctx context.Context) {
	r, err := m.readCalculus()
	if err != nil {
		m.abandon(m.failure(err))
		return
	}
	m.warn(slices.DeleteFunc(r.Warnings(), r.isHidden))
	all, leftOut, err := Laws(r.Calculus, m.Against)
	if err != nil {
		m.abandon(m.failure(err))
		return
	}
	trials := map[string][]trial{} // by group, with "" for the laws of every calculus
	for _, l := range all {
		if isAsked(l.Group) {
			trials[l.Group] = append(trials[l.Group], trial{Law: l})
		} else if m.Calculus == nil { // or else they are not the submission's doing
			l.Cases /= 3
			trials[""] = append(trials[""], trial{Law: l})
		}
	}
	for _, out := range leftOut {
		if isAsked(out.Group) {
			obstacle := plainFailure(fmt.Sprintf("%s cannot be checked, since %s", out.Name, out.Reason))
			trials[out.Group] = append(trials[out.Group], trial{law.Law{Name: out.Name}, obstacle})
		} else if m.Calculus == nil {
			m.leaveOut(out.Name)
		}
	}
	r.own = append(r.own, r.inherited()...)
	claims := r.trialsOfClaims(trials["claims"])
	if m.HasLecturer() {
		m.markForLecturer(ctx, r, claims, trials)
		return
	}
	for _, t := range trials[""] {
		m.add(report.Check{Name: t.Name, Points: 1})
	}
	own := trials[""]
	for _, c := range r.own {
		m.add(c.check())
		own = append(own, claims[c])
	}
	if len(own) == 0 {
		m.abandon(plainFailure("there is nothing to test: the file has no claims"))
	}
	for i, t := range own {
		m.decide(i, m.try(ctx, t, false))
	}
}

// markForLecturer goes through the checks in the order of [Task.lecturersChecks].
func (m marker) markForLecturer(ctx context.Context, r reading, claims map[*claim]trial, trials map[string][]trial) {
	for i, c := range r.lecturers {
		t := claims[c]
		if c.isQuestion() {
			t = m.answerTo(c, r.own, claims)
		}
		m.decide(i, m.try(ctx, t, c.Hidden))
	}
	next := len(r.lecturers)
	if m.Against != nil {
		m.decide(next, m.try(ctx, trials["against"][0], false))
		next++
	}
	rest := trials[""]
	if len(m.additions(true)) == 0 { // the submission's claims must hold, though they earn nothing
		for _, c := range r.own {
			rest = append(rest, claims[c])
		}
	}
	var first *failure
	for i := 0; first == nil && i < len(rest); i++ {
		first = m.try(ctx, rest[i], false)
	}
	if m.Calculus == nil {
		m.decide(next, first)
	} else {
		m.note(first)
	}
}

// try returns nil if a law has its expected result.
func (m marker) try(ctx context.Context, t trial, hidden bool) *failure {
	if t.obstacle != nil {
		return t.obstacle
	}
	if hidden {
		m.enter("")
	} else {
		m.enter(t.Name)
	}
	result := t.Check(ctx, law.Options{Cases: m.Cases, Seed: m.Seed})
	if result.OK() {
		return nil
	}
	l := report.LawOf(result)
	m.verifyCall().AddCommands(&l)

	var f *failure
	says := ". It says: " + l.Statement
	switch {
	case l.Counterexample != nil:
		f = &failure{
			line:  fmt.Sprintf("%s is refuted by %s: %s", l.Law, *l.Counterexample, strings.ReplaceAll(l.Reason, "\n", "; ")),
			drawn: render.Hang("", render.Harmless(l.Law+" is refuted"+says)) + m.Style.Counterexample(l),
		}
	case l.Status == law.Holds:
		f = plainFailure(fmt.Sprintf("%s should be refuted, but held on %s%s", l.Law, render.Plural(l.Cases, "case"), says))
	default:
		f = plainFailure(fmt.Sprintf("%s is unchecked, since %s%s", l.Law, l.WhyUnchecked, says))
	}
	f.law = &l
	return f
}

func (t Task) verifyCall() render.VerifyCall {
	call := render.VerifyCall{Calculus: t.Submission.Name}
	call.Cases, call.Seed = t.Cases, t.Seed
	if t.Calculus != nil {
		call.Calculus, call.With = t.Calculus.Name, []string{t.Submission.Name}
	}
	for _, file := range t.additions(true) {
		if claims, _ := claimsIn(file); !slices.ContainsFunc(claims, (*claim).isQuestion) { // "agt verify" cannot read one
			call.With = append(call.With, file.Name())
		}
	}
	if t.Against != nil {
		call.Against = t.Against.Name
	}
	return call
}
