package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/analysis"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/source"
)

func (s *session) analyzeCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "analyze [FILE.while | FOLDER | -]...",
		Short: "Find the invariants of WHILE programs",
		Long: `Print a WHILE program with, before each command, what is true whenever a run
gets there. Warn of unreachable code, of a possible division by zero and of a
variable that may be unset. Warnings do not change the exit status.`,
		Example: `  agt analyze -e 'x := rand; if 0 < x then y := 10 / x else y := 0'
  agt analyze --domain interval examples/while/count.while`,
		ValidArgsFunction: cobra.FixedCompletions([]string{whileExtension[1:]}, cobra.ShellCompDirectiveFilterFileExt),
	}
	inputs := addInputFlags(command, whileExtension)
	domain := analysis.Sign
	addChoice(command, &domain, "domain", "how to describe integers", analysis.Domains()...)
	asJSON := command.Flags().Bool("json", false, "print one line of JSON for each file")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if !*asJSON {
			return s.eachFile(inputs, paths, func(file *source.File) { s.showAnalysis(domain, file) })
		}
		return s.eachLineOfJSON(inputs, paths, func(in input) outcome { return s.writeAnalysis(domain, in) })
	}
	return command
}

// analyze returns as soon as ctx ends. Parsing cannot be stopped, so that is
// left behind for the process's exit.
func analyze(ctx context.Context, domain analysis.Domain, file *source.File) (*analysis.Result, error) {
	if hasExtension(file.Name(), ".agt") {
		return nil, fmt.Errorf("%s is not a WHILE program; 'agt check' and 'agt run' take .agt files", file.Name())
	}
	var result *analysis.Result
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = analysis.Analyze(ctx, domain, file)
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (s *session) showAnalysis(domain analysis.Domain, file *source.File) {
	ctx, stop := interruptible()
	defer stop()
	result, err := analyze(ctx, domain, file)
	if err != nil {
		s.complain(err)
		return
	}
	if s.diagnose(result.Diagnostics...); len(result.Diagnostics) > 0 {
		return
	}
	// Main reports a failure to write, which the buffer keeps.
	result.Annotate(ctx, s.stdout, func(i analysis.Invariant) string { return s.out.Accent(render.Harmless(i.String())) })
	for _, warning := range result.Warnings {
		if ctx.Err() == nil {
			s.warn(s.errs.Warning(warning))
		}
	}
	if ctx.Err() != nil {
		s.complain(ctx.Err())
	}
}

// writeAnalysis goes point by point, since all the invariants written out may
// not fit in memory. The verdict comes last, as Ctrl-C may change it.
func (s *session) writeAnalysis(domain analysis.Domain, in input) outcome {
	file, err := in.read()
	ctx, stop := interruptible()
	defer stop()
	var result *analysis.Result
	if err == nil {
		result, err = analyze(ctx, domain, file)
	}
	o := outcome{}.failedWith(err)
	if err == nil {
		o.diagnostics = result.Diagnostics
	}
	s.printf(`{"file":`)
	writeJSON(s, in.name)
	s.printf(`,"domain":%q`, domain)
	if o.ok() {
		s.writeInvariants(ctx, result)
		o.err = ctx.Err()
	}
	s.printf(`,"ok":%t`, o.ok())
	s.closeOutcome(o)
	return o
}

func (s *session) writeInvariants(ctx context.Context, result *analysis.Result) {
	final := report.NewInvariant(analysis.Point{Invariant: result.Final})
	s.printf(`,"final":`)
	writeJSON(s, final.Values)
	s.printf(`,"may_be_unset":`)
	writeJSON(s, final.MayBeUnset)
	s.printf(`,"may_finish":%t,"warnings":`, final.Reachable)
	writeJSON(s, report.NewDiagnostics(result.Warnings...))
	s.printf(`,"invariants":[`)
	separator := ""
	for point := range result.Points {
		if ctx.Err() != nil || !s.writable() {
			break
		}
		s.printf("%s", separator)
		writeJSON(s, report.NewInvariant(point))
		separator = ","
	}
	s.printf("]")
}
