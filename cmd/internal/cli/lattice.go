package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/lattice"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/source"
)

func (s *session) latticeCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lattice [FILE | FOLDER | -]...",
		Short: "Try the gradual guarantee on every less precise version of a program",
		Long: `Loosen the parts of a program's annotations in every way, check and run each
version, and compare neighbours by the static and the dynamic guarantee. If
there are more versions than --limit, try a sample. For a rejected program, name
the smallest sets of annotations whose loosening makes it check.

The exit status is 1 if the program as written is rejected or fails, or if a
guarantee is broken. With a calculus, the default of --fuel is 100000.`,
		Example: `  agt lattice -e '(\f:Int -> Int. f 1) (\x:Bool. x)'
  agt lattice --format svg examples/guarantee.agt > lattice.svg`,
	}
	inputs := addInputFlags(command, ".agt")
	languages := s.addLanguageFlags(command).withJoin()
	languages.Fuel = 1_000_000
	config := lattice.Config{Limit: 256}
	languages.withFuel()
	addNumber(command, &config.Limit, 2, "limit", "try at most this many versions")
	s.addSeed(command, &config.Seed, "the seed of the sample")
	format := "table"
	addChoice(command, &format, "format", "a table, or a Hasse diagram", "table", "svg")
	asJSON := command.Flags().Bool("json", false, "print one line of JSON for each file")
	exclusive(command, "format", "json")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if config.Limit > lattice.MaxLimit {
			return fmt.Errorf("--limit can be %d at most", lattice.MaxLimit)
		}
		if *asJSON {
			return s.eachLineOfJSON(inputs, paths, func(in input) outcome { return s.writeLattice(languages, config, in) })
		}
		if format == "svg" {
			if found, _ := s.inputs(inputs, paths); len(found) > 1 {
				return fmt.Errorf("--format svg draws one program, but there are %d", len(found))
			}
		}
		return s.eachFile(inputs, paths, languages.reading(func(l language.Language, file *source.File) {
			config.Language = l
			s.showLattice(config, file, format)
		}))
	}
	return command
}

// explore returns a program's lattice, unless it has none, and what went wrong
// with the program as written.
func (s *session) explore(config lattice.Config, file *source.File) (*report.Lattice, outcome) {
	program, diagnostics := config.Load(file)
	if program == nil {
		return nil, outcome{diagnostics: diagnostics}
	}
	ctx, stop := interruptible()
	defer stop()
	explored, err := program.Explore(ctx)
	if err != nil {
		return nil, outcome{err: err}
	}
	diagnostics = program.Diagnostics
	if failure := explored.Nodes[0].Diagnostic; len(diagnostics) == 0 && failure != nil {
		diagnostics = []*source.Diagnostic{failure}
	}
	converted := report.NewLattice(explored, lattice.MaxNodes)
	if !converted.OK() {
		s.exitWith(exitRejected)
	}
	return converted, outcome{diagnostics: diagnostics, warnings: program.Warnings}
}

func (s *session) showLattice(config lattice.Config, file *source.File, format string) {
	l, o := s.explore(config, file)
	s.showWarnings(o.warnings)
	s.diagnose(o.diagnostics...)
	switch {
	case o.err != nil:
		s.complain(o.err)
	case l != nil && format == "svg":
		render.Hasse(s.stdout, l, true)
	case l != nil:
		s.out.LatticeTable(s.stdout, l)
	}
}

func (s *session) writeLattice(languages *languageFlags, config lattice.Config, in input) outcome {
	var l *report.Lattice
	o := in.process(languages.judging(func(chosen language.Language, file *source.File) (o outcome) {
		config.Language = chosen
		l, o = s.explore(config, file)
		return o
	}))
	writeJSON(s, struct {
		File        string              `json:"file"`
		OK          bool                `json:"ok"`
		Diagnostics []report.Diagnostic `json:"diagnostics"`
		Warnings    []report.Diagnostic `json:"warnings,omitempty"`
		*report.Lattice
		Error string `json:"error,omitempty"`
	}{in.name, l != nil && l.OK(), report.NewDiagnostics(o.diagnostics...), report.NewDiagnostics(o.warnings...), l, o.errorText()})
	return o
}
