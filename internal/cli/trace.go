package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"example.com/agt/eval"
	"example.com/agt/internal/render"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

const defaultSteps = 100

func (s *session) traceCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "trace [FILE | FOLDER | -]...",
		Short: "Run programs one step at a time",
		Long: `Show each step of the small-step semantics: the term with its redex marked, the
rule, and any evidence that the rule composes. "e :: ⟨ε⟩" is a cast that waits
for the value of e, and "⟨ε⟩ v" is a value whose evidence a cast has changed.`,
		Example: `  agt trace -e '(\x. x + 1) true'
  agt trace --steps 20 -e '(\x. x x) (\x. x x)'`,
	}
	inputs := addInputFlags(command, ".agt")
	var system systemFlags
	system.addTo(command)
	steps := defaultSteps
	addNumber(command, &steps, 0, "steps", "stop after this many steps")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		return s.eachFile(inputs, paths, func(file *source.File) { s.showTrace(system.deriver().Check(file), steps) })
	}
	return command
}

func (s *session) showTrace(program *typecheck.Program, limit int) {
	if !s.accepted(program) {
		return
	}
	ctx, stop := interruptible()
	defer stop()
	taken, shownItem := 0, -1
	for step := range (eval.Config{}).Trace(program) {
		name := program.Items[step.Item].Name
		if step.Item != shownItem {
			if step.Rule == "" && name != "" && step.Item < len(program.Items)-1 {
				continue // a definition that takes no step
			}
			if shownItem >= 0 {
				s.printf("\n")
			}
			if shownItem = step.Item; name != "" {
				s.printf("%s\n", s.out.Strong(name+":"))
			}
		}
		if step.Rule != "" {
			if taken++; taken > limit {
				step.Rule = ""
				s.printf("%sstopped after %s; raise --steps to see more\n", s.out.Step(0, step), render.Plural(limit, "step"))
				return
			}
		}
		s.printf("%s", s.out.Step(taken, step))
		if err := cmp.Or(step.Err, ctx.Err()); err != nil {
			s.complain(err)
			return
		}
		if !s.writable() {
			return
		}
	}
}
