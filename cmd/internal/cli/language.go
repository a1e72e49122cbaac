package cli

import (
	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/source"
)

// languageFlags choose the language in which a command reads programs and types.
type languageFlags struct {
	builtin.Language
}

func (s *session) addLanguageFlags(command *cobra.Command) *languageFlags {
	f := &languageFlags{}
	f.Memory = availableMemory()
	addJoinFlag(command, &f.Join)
	return f
}

func (f *languageFlags) addPrecise(command *cobra.Command) {
	command.Flags().BoolVar(&f.Precise, "precise", false, "use the precise system: a ? or a missing annotation is an error")
}

// of returns the language of a file.
func (f *languageFlags) of(*source.File) language.Language { return f.Language }
