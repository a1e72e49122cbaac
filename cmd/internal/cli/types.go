package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// typeArguments insists on the given number of types. The usual reason for
// another number is that the shell has had its way with a type.
func typeArguments(count int) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) != count {
			return fmt.Errorf("expected %s, but got %d; put each in quotes, as in '? -> Int'", render.Plural(count, "type"), len(args))
		}
		return nil
	}
}

// readTypes parses types given as arguments, and shows their errors.
func (s *session) readTypes(args []string) (parsed []gradual.Type, ok bool) {
	for i, text := range args {
		file, err := source.Decode("<"+"ST"[i:i+1]+">", []byte(text))
		var t gradual.Type
		if err == nil {
			t, err = typecheck.Config{}.ParseType(file)
		}
		if err != nil {
			s.complain(err)
		} else {
			parsed = append(parsed, t)
		}
	}
	return parsed, len(parsed) == len(args)
}

func (s *session) relateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "relate S T",
		Short: "Compare two gradual types",
		Long: `Show precision (⊑) and consistent subtyping (<:♯) in both directions, with
precise witnesses or the reason that there are none, and the join and the meet.`,
		Example: `  agt relate '? -> Bool' 'Int -> any'
  agt relate --join optimal '?' any`,
		Args:              typeArguments(2),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	var join gradual.Joins
	addJoinFlag(command, &join)
	command.Run = func(_ *cobra.Command, args []string) {
		if parsed, ok := s.readTypes(args); ok {
			s.showRelations(parsed[0], parsed[1], join)
		}
	}
	return command
}

func (s *session) showRelations(first, second gradual.Type, join gradual.Joins) {
	row := func(label, text string) { s.printf("%s", render.Hang(render.Pad(label, 10), text)) }
	subtype := func(sub, super gradual.Type) string {
		if lower, upper, ok := gradual.Witnesses(sub, super); ok {
			return fmt.Sprintf("yes, as %v <: %v", lower, upper)
		}
		return fmt.Sprintf("no: %v", gradual.Explain(sub, super))
	}
	bound := func(of func(gradual.Joins, gradual.Type, gradual.Type) gradual.Type) string {
		other := gradual.Paper + gradual.Optimal - join
		chosen, alternative := of(join, first, second), of(other, first, second)
		if gradual.Equal(chosen, alternative) {
			return chosen.String()
		}
		return fmt.Sprintf("%v   (with --join %v: %v)", chosen, other, alternative)
	}
	answers := map[bool]string{true: "yes", false: "no"}
	row("S", first.String())
	row("T", second.String())
	row("S ⊑ T", answers[gradual.Leq(first, second)])
	row("T ⊑ S", answers[gradual.Leq(second, first)])
	row("S <:♯ T", subtype(first, second))
	row("T <:♯ S", subtype(second, first))
	row("S ∨♯ T", bound(gradual.Joins.Join))
	row("S ∧♯ T", bound(gradual.Joins.Meet))
}

func (s *session) muCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "mu S",
		Short: "List the precise types that a gradual type stands for",
		Long: `List the first members of μ(S), smallest first. A field that S does not name is
labelled x or y, or with the next label that is free.`,
		Example: `  agt mu '? -> Bool'
  agt mu --count 5 '{x: Int, ?}'`,
		Args:              typeArguments(1),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	count := 20
	addNumber(command, &count, 1, "count", "how many members to list")
	command.Run = func(_ *cobra.Command, args []string) {
		parsed, ok := s.readTypes(args)
		if !ok {
			return
		}
		for member := range gradual.Members(parsed[0]) {
			if count--; count < 0 || !s.writable() {
				s.printf("…\n")
				break
			}
			s.printf("%v\n", member)
		}
	}
	return command
}
