package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/marking"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/law"
	"example.com/agt/metatheory"
	"example.com/agt/source"
)

func (s *session) verifyCalculus(f verifyFlags, names []string) error {
	c, against, err := s.calculiToVerify(f)
	var chosen []law.Law
	var leftOut []laws.LeftOut
	if err == nil {
		chosen, leftOut, err = marking.Laws(c, against)
	}
	if err != nil {
		s.complain(err)
		return nil
	}
	s.ignored(f.command, "to a calculus", "join", "level", "depth")
	f.Config = metatheory.Config{Depth: metatheory.DefaultDepth, Cases: f.Cases, Seed: f.Seed}

	asked := names
	if f.against != "" {
		asked = append(slices.Clip(names), marking.Agrees)
	} else if slices.Contains(names, marking.Agrees) && !selects(chosen, marking.Agrees) {
		return errors.New("the law agrees compares two calculi: add --against FILE, or --against derived")
	}
	if len(names) > 0 {
		if chosen, leftOut, err = selectOrLeaveOut(chosen, leftOut, asked); err != nil {
			return fmt.Errorf("%w\n'%s' names them all", err, render.Shell("agt", "verify", "--list", "--calculus", f.calculus))
		}
	}
	if f.list {
		s.listLaws(f, chosen)
	} else if len(chosen) > 0 {
		s.showLaws(f, func(ctx context.Context, progress *progress, show func(report.Law) bool) {
			for _, l := range chosen {
				if progress.label = l.Name; !show(report.LawOf(l.Check(ctx, law.Options{Cases: f.Cases, Seed: f.Seed, Progress: progress.show}))) {
					return
				}
			}
		})
	}
	s.showLeftOut(f, leftOut)
	if !f.list && !f.asJSON {
		s.recall(c.Warnings(), "The calculus has "+render.Plural(len(c.Warnings()), "warning")+", so what was tested is not quite what was written:")
		s.recall(c.Gaps(), "The argument for preservation has a gap in "+render.Plural(len(c.Gaps()), "step")+":")
	}
	if !f.list && slices.ContainsFunc(asked, func(name string) bool { return !selects(chosen, name) }) {
		s.exitWith(exitRejected) // a law or a group was asked for, and none of it was checked
	}
	return nil
}

// recall ends a summary, since the warnings themselves came long before and on another stream.
func (s *session) recall(warnings []*source.Diagnostic, heading string) {
	if len(warnings) > 0 {
		s.printf("%s", render.Hang("", heading))
	}
	for _, warning := range warnings {
		at, _ := warning.Span.Positions()
		s.printf("%s", render.Hang("  ", render.Harmless(fmt.Sprintf("%s:%d:%d: %s", warning.Span.File.Name(), at.Line, at.Column, warning.Message))))
	}
}

// calculiToVerify reads those of --calculus, with its additions, and of --against.
func (s *session) calculiToVerify(f verifyFlags) (*calculus.Calculus, *marking.Reference, error) {
	c, err := s.flaggedCalculus(f.command, f.calculus)
	if err != nil {
		return nil, nil, err
	}
	additions, err := f.additions()
	if err == nil {
		c, err = custom.With(c, additions...)
	}
	if err != nil {
		return nil, nil, err
	}
	s.warnOf(slices.Concat(c.Warnings(), c.Gaps()))
	against, err := f.reference(s)
	return c, against, err
}

func selects(laws []law.Law, name string) bool {
	return slices.ContainsFunc(laws, func(l law.Law) bool { return l.Name == name || l.Group == name })
}

// selectOrLeaveOut is [law.Select] for names that may be those of laws left out.
func selectOrLeaveOut(all []law.Law, leftOut []laws.LeftOut, names []string) (chosen []law.Law, stillOut []laws.LeftOut, err error) {
	reasons := map[string]string{}
	for _, out := range leftOut {
		all, reasons[out.Name] = append(all, law.Law{Name: out.Name, Group: out.Group}), out.Reason
	}
	named, err := law.Select(all, names...)
	for _, l := range named {
		if reason, out := reasons[l.Name]; out {
			stillOut = append(stillOut, laws.LeftOut{Name: l.Name, Group: l.Group, Reason: reason})
		} else {
			chosen = append(chosen, l)
		}
	}
	return chosen, stillOut, err
}

// showLeftOut gives a sentence to each reason. Beside JSON it goes to standard error,
// so that each line of the output is still the result of a law.
func (s *session) showLeftOut(f verifyFlags, leftOut []laws.LeftOut) {
	var reasons []string
	names := map[string][]string{}
	for _, out := range leftOut {
		if names[out.Reason] == nil {
			reasons = append(reasons, out.Reason)
		}
		names[out.Reason] = append(names[out.Reason], out.Name)
	}
	for _, reason := range reasons {
		text := render.Hang("", "Left out, since "+render.Harmless(reason)+": "+strings.Join(names[reason], ", ")+".")
		if f.asJSON {
			s.warn(text)
		} else {
			s.printf("%s", text)
		}
	}
}
