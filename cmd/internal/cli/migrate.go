package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/internal/migrate"
	"example.com/agt/source"
)

func (s *session) migrateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "migrate [FILE | FOLDER | -]...",
		Short: "Find the annotations that programs can have",
		Long: `Print the program with a more precise type for each ? that can have one, and say
why the others stay. The program is not run, and each item will end as it did.`,
		Example: `  agt migrate -e 'let inc x = x + 1'
  agt migrate examples/tree_untyped.agt | agt check --precise -`,
	}
	inputs := addInputFlags(command, ".agt")
	var m migration
	addJoinFlag(command, &m.Join)
	command.Flags().BoolVar(&m.write, "write", false, "replace each file, and do not print it")
	asJSON := command.Flags().Bool("json", false, "print one line of JSON for each file, with its edits")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if m.write && (len(inputs.texts) > 0 || slices.Contains(paths, "-")) {
			return errors.New("--write needs files, and not -e or standard input")
		}
		if *asJSON {
			return s.eachLineOfJSON(inputs, paths, func(in input) outcome { return s.writeMigration(m, in) })
		}
		return s.eachFile(inputs, paths, func(file *source.File) { s.showMigration(m, file) })
	}
	return command
}

type migration struct {
	migrate.Config
	write bool
}

// of returns an empty result with any error.
func (m migration) of(file *source.File) (*migrate.Result, error) {
	l, err := custom.Select(file, builtin.Language{Join: m.Join}, custom.OpenFile)
	if err != nil {
		return &migrate.Result{}, err
	}
	chosen, isBuiltIn := l.(builtin.Language)
	if !isBuiltIn {
		return &migrate.Result{}, fmt.Errorf("%s names a calculus, and only programs of the built-in language can be migrated", file.Name())
	}
	result := m.Migrate(file)
	if chosen.Warning != nil {
		result.Warnings = slices.Insert(result.Warnings, 0, chosen.Warning)
	}
	if m.write && len(result.Annotations) > 0 {
		if err := writeBack(file, result.Edits()); err != nil {
			return &migrate.Result{}, err
		}
	}
	return result, nil
}

func (s *session) showMigration(m migration, file *source.File) {
	result, err := m.of(file)
	if err != nil {
		s.complain(err)
		return
	}
	s.showWarnings(result.Warnings)
	if s.diagnose(result.Errors...); len(result.Errors) > 0 {
		return
	}
	if text := result.File.Text(); m.write {
		s.printf("%s written\n", render.Plural(len(result.Annotations), "annotation"))
	} else if text != "" {
		s.printf("%s\n", strings.TrimSuffix(text, "\n"))
	}
	var explanation strings.Builder
	for _, remark := range result.Remarks {
		explanation.WriteString(s.errs.Remark(remark.Diagnostic))
	}
	s.warn(explanation.String())
	s.showWarnings(result.Failing)
}

func (s *session) writeMigration(m migration, in input) outcome {
	result := &migrate.Result{}
	o := in.process(func(file *source.File) outcome {
		var err error
		result, err = m.of(file)
		return outcome{diagnostics: result.Errors, err: err}
	})
	writeJSON(s, struct {
		File string `json:"file"`
		OK   bool   `json:"ok"`
		report.Migration
		Warnings    []report.Diagnostic `json:"warnings,omitempty"`
		Diagnostics []report.Diagnostic `json:"diagnostics"`
		Error       string              `json:"error,omitempty"`
	}{in.name, o.ok(), report.NewMigration(result), report.NewDiagnostics(result.Warnings...), report.NewDiagnostics(o.diagnostics...), o.errorText()})
	return o
}
