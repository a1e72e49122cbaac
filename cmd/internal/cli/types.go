package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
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
func (s *session) readTypes(l language.Language, args []string) (parsed []language.Type, ok bool) {
	var files []*source.File
	for i, text := range args {
		file, err := source.Decode("<"+"ST"[i:i+1]+">", []byte(text))
		if err != nil {
			s.complain(err)
			return nil, false
		}
		files = append(files, file)
	}
	parsed, failures := l.ParseTypes(files...)
	s.diagnose(failures...)
	return parsed, failures == nil
}

func (s *session) relateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "relate S T",
		Short: "Compare two gradual types",
		Long: `Show precision (⊑) and consistent subtyping (<:♯) in both directions, with
precise witnesses or the reason that there are none, and the join and the meet.
Then show consistency (∼), and the two bounds under precision (⊓ and ⊔).`,
		Example: `  agt relate '? -> Bool' 'Int -> any'
  agt relate --calculus lists 'List ?' 'List Int'
  agt relate --join optimal '?' any`,
		Args:              typeArguments(2),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	languages := s.addLanguageFlags(command).withJoin()
	command.Run = func(_ *cobra.Command, args []string) {
		if parsed, ok := s.readTypes(languages.chosen(), args); ok {
			s.showRelations(languages.chosen(), parsed[0], parsed[1])
		}
	}
	return command
}

func (s *session) showRelations(l language.Language, first, second language.Type) {
	for _, fact := range language.Compare(l, first, second) {
		s.printf("%s", render.Hang(render.Pad(fact.Question, 10), fact.Answer))
	}
}

func (s *session) muCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "mu S",
		Short: "List the precise types that a gradual type stands for",
		Long: `List the first members of μ(S), smallest first. A field that S does not name is
labelled x or y, or with the next label that is free. Declarations of data types
may come before S, each ending in a semicolon.`,
		Example: `  agt mu '? -> Bool'
  agt mu --calculus security '[Bool @ ?]'
  agt mu 'type Colour = Red | Green; ? -> Colour'
  agt mu --count 5 '{x: Int, ?}'`,
		Args:              typeArguments(1),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	languages := s.addLanguageFlags(command)
	count := 20
	addNumber(command, &count, 1, "count", "how many members to list")
	command.Run = func(_ *cobra.Command, args []string) {
		parsed, ok := s.readTypes(languages.chosen(), args)
		if !ok {
			return
		}
		for member := range languages.chosen().Members(parsed[0]) {
			if count--; count < 0 || !s.writable() {
				s.printf("…\n")
				break
			}
			s.printf("%v\n", member)
		}
	}
	return command
}
