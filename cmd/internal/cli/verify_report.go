package cli

import (
	"context"
	"fmt"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/law"
)

// showLaws reports each result that check comes to, until show returns false.
func (s *session) showLaws(f verifyFlags, check func(ctx context.Context, progress *progress, show func(report.Law) bool)) {
	ctx, stop := interruptible()
	defer stop()
	table, progress := render.LawTable{Style: s.out, Shares: f.given("calculus")}, newProgress(s)
	check(ctx, progress, func(result report.Law) bool {
		progress.clear()
		render.VerifyCall{Config: f.Config, Calculus: f.calculus, With: f.with, Against: f.against, Fault: f.fault, Mystery: f.mystery}.AddCommands(&result)
		if !result.OK() {
			s.exitWith(exitRejected)
		}
		showEither(s, f, result, table.Row(result))
		return s.stdout.Flush() == nil && ctx.Err() == nil
	})
	if !f.asJSON {
		s.printf("%s", table.Summary())
	}
	if ctx.Err() != nil {
		s.complain(ctx.Err())
	}
}

// showEither prints a line of JSON or some text, as the flags ask.
func showEither[T any](s *session, f verifyFlags, value T, text string) {
	if f.asJSON {
		writeJSON(s, value)
		text = "\n"
	}
	s.printf("%s", text)
}

func (s *session) listLaws(f verifyFlags, laws []law.Law) {
	type entry struct {
		Law       string     `json:"law"`
		Group     string     `json:"group"`
		Expected  law.Status `json:"expected"`
		Statement string     `json:"statement"`
	}
	s.ignored(f.command, "with --list", "cases", "seed", "depth", "level")
	for _, l := range laws {
		showEither(s, f, entry{l.Name, l.Group, l.Expected(), l.Statement}, fmt.Sprintf("%-30s  %-7s  %-7s  %s\n", render.Harmless(l.Name), l.Group, l.Expected(), render.Harmless(l.Statement)))
	}
}
