package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/calculate"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/gradual"
	"example.com/agt/internal/suggest"
)

type calculateFlags struct {
	join                gradual.Joins
	calculus            string
	differences, asJSON bool

	// origin says where the operator beside the calculated one comes from, and lister is the command that names them all.
	origin, lister string
}

func (s *session) calculateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "calculate [OPERATOR]...",
		Short: "Compute the best abstract operator from its specification",
		Long: `Compute an abstract operator from the concrete one, η and μ, and print its table
beside the operator that was written by hand. A ≠ marks where they differ. The
witnesses are concrete arguments whose results force the calculated one.

With --calculus, the operators are the functions of that calculus, its join and
its meet, and beside each stands the one that agt has lifted.

With no operator, list those that can be calculated.`,
		Example: `  agt calculate max
  agt calculate dom
  agt calculate --differences add-as-printed
  agt calculate --join optimal join
  agt calculate --calculus mine.rules dom`,
		ValidArgsFunction: func(*cobra.Command, []string, string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
			for _, table := range calculate.Tables(gradual.Paper) {
				names = append(names, cobra.CompletionWithDesc(table.Name, table.Summary))
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
	}
	f := calculateFlags{origin: "written", lister: "agt calculate"}
	addCalculusFlag(command, &f.calculus)
	addJoinFlag(command, &f.join)
	command.Flags().BoolVar(&f.differences, "differences", false, "print only the rows that differ")
	command.Flags().BoolVar(&f.asJSON, "json", false, "print one line of JSON for each operator")
	command.RunE = func(command *cobra.Command, names []string) error {
		all, ofCalculus := calculate.Tables(f.join), command.Flags().Changed("calculus")
		if ofCalculus {
			c, err := s.flaggedCalculus(command, f.calculus)
			if err != nil {
				s.complain(err)
				return nil
			}
			s.ignored(command, "to a calculus", "join")
			all, f.origin, f.lister = calculate.TablesOf(c), "lifted", render.Shell("agt", "calculate", "--calculus", f.calculus)
		}
		if len(names) == 0 {
			s.listTables(f, all)
		}
		chosen, err := f.chooseTables(all, names)
		if len(chosen) > 0 && !ofCalculus && !slices.Contains(names, "join") && !slices.Contains(names, "meet") {
			s.ignored(command, "to an operator other than join and meet", "join")
		}
		for i, table := range chosen {
			if i > 0 && !f.asJSON {
				s.printf("\n")
			}
			s.showTable(f, table)
		}
		return err
	}
	return command
}

func (f calculateFlags) chooseTables(all []calculate.Table, names []string) (chosen []calculate.Table, err error) {
	var known []string
	for _, table := range all {
		known = append(known, table.Name)
	}
	for _, name := range names {
		if i := slices.Index(known, name); i >= 0 {
			chosen = append(chosen, all[i])
		} else if near := suggest.Nearest(name, slices.Values(known)); near != "" {
			return nil, fmt.Errorf("there is no operator %q; did you mean %q?", name, near)
		} else {
			return nil, fmt.Errorf("there is no operator %q; '%s' names them all", name, f.lister)
		}
	}
	return chosen, nil
}

type tableHeading struct {
	Operator      string `json:"operator"`
	Summary       string `json:"summary"`
	Specification string `json:"specification"`
	Universe      string `json:"universe"`
}

func headingOf(t calculate.Table) tableHeading {
	return tableHeading{t.Name, t.Summary, t.Specification, t.Universe}
}

func (s *session) listTables(f calculateFlags, tables []calculate.Table) {
	for _, table := range tables {
		if f.asJSON {
			writeJSON(s, headingOf(table))
		} else {
			s.printf("%s %s", render.Pad(table.Name, 15), table.Summary)
		}
		s.printf("\n")
	}
}

func (s *session) showTable(f calculateFlags, table calculate.Table) {
	rows := table.Rows()
	total, differing := len(rows), slices.DeleteFunc(slices.Clone(rows), func(row report.Calculation) bool { return !row.Differs })
	if f.differences {
		rows = differing
	}
	if f.asJSON {
		writeJSON(s, struct {
			tableHeading
			Cases       int                  `json:"cases"`
			Differences int                  `json:"differences"`
			Rows        []report.Calculation `json:"rows"`
		}{headingOf(table), total, len(differing), rows})
		s.printf("\n")
		return
	}
	s.printf("%s: %s\n  %s\n  with μ limited to %s\n\n", s.out.Strong(table.Name), table.Summary, table.Specification, table.Universe)
	if len(rows) > 0 {
		s.printf("%s\n", s.out.Calculations(rows, f.origin))
	}
	s.printf("The %s operator differs on %d of %s.\n", f.origin, len(differing), render.Plural(total, "case"))
}
