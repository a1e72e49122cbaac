package api

import (
	"context"
	"errors"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/internal/migrate"
)

type migrateAnswer struct {
	Program     string              `json:"program"`
	Annotations int                 `json:"annotations"`
	Remaining   []report.Remaining  `json:"remaining"` // these two have their places in the new program
	Failing     []report.Diagnostic `json:"failing"`
	Diagnostics []report.Diagnostic `json:"diagnostics"`
}

func migrateProgram(ctx context.Context, r programRequest) (migrateAnswer, error) {
	r.Precise = false
	s, err := r.open(ctx, language.Settings{})
	if err != nil {
		return migrateAnswer{}, err
	}
	l, isBuiltIn := s.Language.(builtin.Language)
	if !isBuiltIn {
		return migrateAnswer{}, badRequest(errors.New("only programs of the built-in language can be migrated"))
	}
	if l.Check(s.file); s.ctx.Err() != nil { // a migration cannot be cancelled, so it gets only what is within the limits
		return migrateAnswer{}, context.Cause(s.ctx)
	}
	migrator := migrate.Config{Join: l.Join}
	result := migrator.Migrate(s.file)
	answer := migrateAnswer{Program: r.Program, Annotations: len(result.Annotations), Diagnostics: firstDiagnostics(result.Errors...)}
	if answer.Annotations > 0 {
		answer.Program, result = result.File.Text(), migrator.Migrate(result.File)
	}
	answer.Remaining, answer.Failing = report.NewMigration(result).Remaining, firstDiagnostics(result.Failing...)
	return answer, nil
}
