package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/law"
	"example.com/agt/metatheory"
	"example.com/agt/metatheory/gen"
)

type verifyFlags struct {
	metatheory.Config
	faultFlags
	lawFlags
	calculus, guess          string
	list, listFaults, asJSON bool

	command *cobra.Command
}

func (f verifyFlags) given(flag string) bool { return f.command.Flags().Changed(flag) }

func (s *session) verifyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "verify [LAW | GROUP]...",
		Short: "Check the laws of the theory by search",
		Long: `Check each law on all small cases and then on large random ones. Some laws are
expected to be refuted; the exit status is 0 if each has its expected result.
The same flags give the same report. Ctrl-C ends the report early.

With --calculus, the laws are those of that calculus, on terms from its rules.
Each of its claims is a law too, and --with adds a file of more. --against adds
the law "agrees", which looks for a program that two calculi treat differently.

With --fault and no law named, the search stops at the first law that catches
it. --mystery N is the same, but does not say which fault it plants: work that
out from the counterexamples, and check your answer with --guess.`,
		Example: `  agt verify
  agt verify --cases 100000 --seed 7 static-guarantee
  agt verify --calculus lists.rules
  agt verify --calculus mine.rules --against derived
  agt verify --fault covariant-domain
  agt verify --mystery 7
  agt verify --mystery 7 --guess vague-join`,
		ValidArgsFunction: func(*cobra.Command, []string, string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
			for _, law := range metatheory.Laws() {
				if names = append(names, law.Name); !slices.Contains(names, law.Group) {
					names = append(names, law.Group)
				}
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
	}
	f := verifyFlags{Config: metatheory.Config{Depth: metatheory.DefaultDepth}, command: command}
	addCalculusFlag(command, &f.calculus)
	addJoinFlag(command, &f.Join)
	addChoice(command, &f.Level, "level", "the part of the language to cover", gen.Core, gen.Ints, gen.Data)
	addChoice(command, &f.Depth, "depth", "depth of the core types that are exhausted; at 3, laws about pairs of types do not finish", 1, 2, gen.MaxDepth)
	addCases(command, &f.Cases, "random cases for each law (default: the law's own share, for most 1000)")
	s.addSeed(command, &f.Seed, "the seed of the random cases")
	f.lawFlags.add(command, "read `FILE` as if it followed the calculus, to add claims or rules")
	f.faultFlags.add(s, command)
	command.Flags().StringVar(&f.guess, "guess", "", "say whether the fault `NAME` is that of --mystery")
	command.Flags().BoolVar(&f.list, "list", false, "list the laws")
	command.Flags().BoolVar(&f.listFaults, "list-faults", false, "list the faults that can be planted")
	command.Flags().BoolVar(&f.asJSON, "json", false, "print one line of JSON for each law")
	exclusive(command, "list", "list-faults", "fault", "mystery")
	for _, builtIn := range []string{"fault", "list-faults", "mystery", "guess"} {
		exclusive(command, "calculus", builtIn)
	}
	command.RegisterFlagCompletionFunc("guess", completeFault)
	command.RunE = func(_ *cobra.Command, names []string) error {
		if f.given("calculus") {
			return s.verifyCalculus(f, names)
		}
		if f.given("against") || f.given("with") {
			return errors.New("--against and --with are about a calculus: add --calculus FILE")
		}
		return s.verify(f, names)
	}
	return command
}

func (s *session) verify(f verifyFlags, names []string) (err error) {
	laws, config := metatheory.Laws(), f.Config
	if len(names) > 0 {
		if laws, err = metatheory.Select(names...); err != nil {
			return fmt.Errorf("%w\n'agt verify --list' names them all", err)
		}
	}
	switch {
	case f.given("guess"):
		return s.checkGuess(f)
	case f.listFaults:
		s.listFaults(f)
		return nil
	case f.list:
		var listed []law.Law
		for _, l := range laws {
			listed = append(listed, l.Under(config))
		}
		s.listLaws(f, listed)
		return nil
	}
	planted := f.planted() != ""
	if planted {
		fault, err := findFault(f.planted())
		if err != nil {
			return err
		}
		config = fault.Plant(config)
	}
	s.showLaws(f, func(ctx context.Context, progress *progress, show func(report.Law) bool) {
		config.Progress = progress.show
		if planted && len(names) == 0 {
			progress.label = cmp.Or(f.fault, "the mystery")
			for _, result := range metatheory.Hunt(ctx, laws, config) {
				show(report.LawOf(result))
			}
			return
		}
		for _, l := range laws {
			if progress.label = l.Name; !show(report.LawOf(l.Check(ctx, config))) {
				return
			}
		}
	})
	if planted && s.status == exitOK {
		s.warn("agt: no law caught the fault; it may need other laws, or a wider --level\n")
	}
	return nil
}
