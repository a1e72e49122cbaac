package cli

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/gradual"
	"example.com/agt/metatheory"
	"example.com/agt/metatheory/gen"
)

type verifyFlags struct {
	metatheory.Config
	fault                    string
	list, listFaults, asJSON bool
}

func (s *session) verifyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "verify [LAW | GROUP]...",
		Short: "Check the laws of the theory by search",
		Long: `Check each law on all small cases and then on large random ones. Some claims are
expected to be refuted; the exit status is 0 if each has its expected result.
The same flags give the same report. Ctrl-C ends the report early.

With --fault and no law named, the search stops at the first law that catches
it.`,
		Example: `  agt verify
  agt verify --cases 100000 --seed 7 static-guarantee
  agt verify --fault covariant-domain`,
		ValidArgsFunction: func(*cobra.Command, []string, string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
			for _, law := range metatheory.Laws() {
				if names = append(names, law.Name); !slices.Contains(names, law.Group) {
					names = append(names, law.Group)
				}
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
	}
	f := verifyFlags{Config: metatheory.Config{Cases: metatheory.DefaultCases, Depth: metatheory.DefaultDepth}}
	addJoinFlag(command, &f.Join)
	addChoice(command, &f.Level, "level", "the part of the language to cover", gen.Core, gen.Ints, gen.Data)
	addChoice(command, &f.Depth, "depth", "depth of the core types that are exhausted; at 3, laws about pairs of types do not finish", 1, 2, gen.MaxDepth)
	addNumber(command, &f.Cases, 0, "cases", "random cases for each law")
	command.Flags().Uint64Var(&f.Seed, "seed", 1, "the seed `N` of the random cases")
	command.Flags().StringVar(&f.fault, "fault", "", "plant the fault `NAME` first")
	command.Flags().BoolVar(&f.list, "list", false, "list the laws")
	command.Flags().BoolVar(&f.listFaults, "list-faults", false, "list the faults that can be planted")
	command.Flags().BoolVar(&f.asJSON, "json", false, "print one line of JSON for each law")
	command.MarkFlagsMutuallyExclusive("list", "list-faults", "fault")
	command.RegisterFlagCompletionFunc("fault", func(*cobra.Command, []string, string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
		for _, fault := range metatheory.Faults() {
			names = append(names, fault.Name)
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	})
	command.RunE = func(_ *cobra.Command, names []string) error { return s.verify(f, names) }
	return command
}

func (s *session) verify(f verifyFlags, names []string) (err error) {
	laws, config := metatheory.Laws(), f.Config
	if len(names) > 0 {
		if laws, err = metatheory.Select(names...); err != nil {
			return fmt.Errorf("%w\n'agt verify --list' names them all", err)
		}
	}
	if f.list || f.listFaults {
		s.listLawsOrFaults(f, laws)
		return nil
	}
	if config.Cases == 0 {
		config.Cases = -1
	}
	if f.fault != "" {
		fault, err := metatheory.FindFault(f.fault)
		if err != nil {
			return fmt.Errorf("%w\n'agt verify --list-faults' names them all", err)
		}
		config = fault.Plant(config)
	}
	ctx, stop := interruptible()
	defer stop()
	progress := newProgress(s)
	config.Progress = progress.show
	results := checkEach(ctx, laws, config, progress)
	if f.fault != "" && len(names) == 0 {
		progress.label = f.fault
		results = slices.Values(metatheory.Hunt(ctx, laws, config))
	}
	s.showResults(f, results, progress)
	if ctx.Err() != nil {
		s.complain(ctx.Err())
	} else if f.fault != "" && s.status == exitOK {
		s.warn("agt: no law caught the fault; it may need other laws, or a wider --level\n")
	}
	return nil
}

func checkEach(ctx context.Context, laws []metatheory.Law, config metatheory.Config, progress *progress) iter.Seq[metatheory.Result] {
	return func(yield func(metatheory.Result) bool) {
		for _, law := range laws {
			progress.label = law.Name
			if ctx.Err() != nil || !yield(law.Check(ctx, config)) {
				return
			}
		}
	}
}

func (s *session) showResults(f verifyFlags, results iter.Seq[metatheory.Result], progress *progress) {
	var table render.LawTable
	table.Style = s.out
	for result := range results {
		progress.clear()
		law := report.NewLaw(result)
		if c := result.Counterexample; c != nil {
			law.Reproduce = f.command(result)
			if c.Command != nil {
				law.Show = render.Shell(slices.Concat([]string{"agt"}, c.Command[:1], f.joinArguments(c.Command[0]), c.Command[1:])...)
			}
		}
		if !result.OK() {
			s.exitWith(exitRejected)
		}
		if f.asJSON {
			writeJSON(s, law)
			s.printf("\n")
		} else {
			s.printf("%s", table.Row(law))
		}
		if s.stdout.Flush() != nil {
			return
		}
	}
	if !f.asJSON {
		s.printf("%s", table.Summary())
	}
}

// joinArguments passes a join other than the default on to a command that takes one.
func (f verifyFlags) joinArguments(command string) []string {
	if f.Join == gradual.Paper || !slices.Contains([]string{"verify", "check", "run", "trace", "relate"}, command) {
		return nil
	}
	return []string{"--join", f.Join.String()}
}

// command returns the shortest call that gives the same result again.
func (f verifyFlags) command(result metatheory.Result) string {
	words := append([]string{"agt", "verify", result.Law.Name}, f.joinArguments("verify")...)
	add := func(needed bool, flag, value string) {
		if needed {
			words = append(words, flag, value)
		}
	}
	random := result.Random.Tried > 0
	add(f.fault != "", "--fault", f.fault)
	add(f.Level != gen.Data, "--level", f.Level.String())
	add(f.Depth != metatheory.DefaultDepth, "--depth", strconv.Itoa(f.Depth))
	add(random, "--seed", strconv.FormatUint(f.Seed, 10))
	add(random, "--cases", strconv.Itoa(f.Cases))
	return render.Shell(words...)
}

func (s *session) listLawsOrFaults(f verifyFlags, laws []metatheory.Law) {
	type entry struct {
		Law         string            `json:"law,omitempty"`
		Group       string            `json:"group,omitempty"`
		Expected    metatheory.Status `json:"expected,omitempty"`
		Statement   string            `json:"statement,omitempty"`
		Fault       string            `json:"fault,omitempty"`
		Description string            `json:"description,omitempty"`
	}
	show := func(e entry, line string) {
		if f.asJSON {
			writeJSON(s, e)
			line = ""
		}
		s.printf("%s\n", line)
	}
	if f.listFaults {
		for _, fault := range metatheory.Faults() {
			show(entry{Fault: fault.Name, Description: fault.Description}, fmt.Sprintf("%-26s  %s", fault.Name, fault.Description))
		}
		return
	}
	for _, law := range laws {
		expected := law.Expected(f.Config)
		show(entry{Law: law.Name, Group: law.Group, Expected: expected, Statement: law.Statement},
			fmt.Sprintf("%-30s  %-7s  %-7s  %s", law.Name, law.Group, expected, law.Statement))
	}
}
