package cli

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/marking"
	"example.com/agt/examples/calculi"
	"example.com/agt/internal/memory"
	"example.com/agt/source"
)

// languageFlags choose the language in which a command reads programs and types.
type languageFlags struct {
	builtin.Language
	calculusName string
	faultFlags

	session     *session
	command     *cobra.Command
	calculus    *calculus.Calculus // that of --calculus, once the command runs
	builtInOnly []string           // flags that a calculus has no use for; nil once they have been warned of
}

// addLanguageFlags adds --calculus.
func (s *session) addLanguageFlags(command *cobra.Command) *languageFlags {
	f := &languageFlags{session: s, command: command, builtInOnly: []string{"join"}}
	f.Memory = memory.Available()
	addCalculusFlag(command, &f.calculusName)
	beforeRunning(command, f.prepare)
	return f
}

func (f *languageFlags) withJoin() *languageFlags {
	addJoinFlag(f.command, &f.Join)
	return f
}

func (f *languageFlags) withPrecise() *languageFlags {
	f.command.Flags().BoolVar(&f.Precise, "precise", false, "use the precise system: a ? or a missing annotation is an error")
	return f
}

func (f *languageFlags) withFuel() *languageFlags {
	addNumber(f.command, &f.Fuel, 1, "fuel", "stop a run after this many calls, or steps of a calculus")
	return f
}

// withFaults adds --fault and --mystery.
func (f *languageFlags) withFaults() *languageFlags {
	f.faultFlags.add(f.session, f.command)
	f.builtInOnly = append(f.builtInOnly, "fault", "mystery")
	exclusive(f.command, "fault", "mystery", "calculus")
	exclusive(f.command, "fault", "mystery", "precise")
	beforeRunning(f.command, func() (err error) {
		if f.planted() != "" {
			f.Language, err = marking.Plant(f.Language, f.planted())
		}
		return err
	})
	return f
}

// withEvidence adds --evidence, whose default is the first of the kinds.
func (f *languageFlags) withEvidence(usage string, kinds ...language.Evidence) *languageFlags {
	f.Evidence = kinds[0]
	addChoice(f.command, &f.Evidence, "evidence", usage, kinds...)
	return f
}

func addCalculusFlag(command *cobra.Command, name *string) {
	command.Flags().StringVar(name, "calculus", "", "use the calculus in `FILE`, or the one of that name in the gallery")
	command.RegisterFlagCompletionFunc("calculus", completeCalculus)
}

func completeCalculus(_ *cobra.Command, _ []string, typed string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
	for _, name := range calculi.Names() {
		if strings.HasPrefix(name, typed) {
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func (f *languageFlags) prepare() (err error) {
	if f.command.Flags().Changed("calculus") {
		f.calculus, err = f.session.flaggedCalculus(f.command, f.calculusName)
	} else if f.Precise {
		f.session.ignored(f.command, "with --precise, where there is only one join", "join")
		f.builtInOnly = slices.DeleteFunc(f.builtInOnly, func(flag string) bool { return flag == "join" })
	}
	return err
}

// flaggedCalculus finds that of --calculus. Under --json its faults get a line.
func (s *session) flaggedCalculus(command *cobra.Command, name string) (*calculus.Calculus, error) {
	c, err := s.findCalculus(name)
	faults, faulty := errors.AsType[custom.Faults](err)
	if asJSON, _ := command.Flags().GetBool("json"); faulty && asJSON {
		first := faults[0].Span.File
		if first != nil && name != "-" {
			name = first.Name() // which may be one that the calculus extends
		}
		s.writeOutcome(name, outcome{diagnostics: slices.DeleteFunc(slices.Clone(faults), func(d *source.Diagnostic) bool { return d.Span.File != first })})
		s.printf("\n")
	}
	return c, err
}

// findCalculus takes a path, "-", or a name from the gallery. It shows the calculus's warnings.
func (s *session) findCalculus(name string) (*calculus.Calculus, error) {
	c, err := custom.Find(name, func(path string) (*source.File, error) {
		if path == "-" {
			return source.Read("<stdin>", s.stdin)
		}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			return nil, fs.ErrNotExist // a folder of programs may well be named after their calculus
		}
		return fileInput(path).read()
	})
	if err == nil {
		s.warnOf(c.Warnings())
	}
	return c, err
}

// warnOf shows each warning once, however many programs name the calculus.
func (s *session) warnOf(warnings []*source.Diagnostic) {
	for _, warning := range warnings {
		s.warnOnce(s.errs.Warning(warning))
	}
}

// chosen is the language that the flags alone name.
func (f *languageFlags) chosen() language.Language {
	if f.calculus == nil {
		return f.Language
	}
	return f.using(custom.Language{Settings: f.Settings, Calculus: f.calculus})
}

// of returns the language of a file, whose first line counts unless there is a --calculus.
func (f *languageFlags) of(file *source.File) (language.Language, error) {
	if f.command.Flags().Lookup("fuel") != nil { // as a command has that runs programs
		if f.Memory = memory.Beside(file.Text()); f.Memory <= 0 {
			return nil, source.Errorf(source.Limit, file.Span(0, 0), "this program is too long to run in the %d MiB of memory that `ulimit` or a container leaves", memory.Available()>>20)
		}
	}
	if f.calculus != nil {
		return f.chosen(), nil
	}
	l, err := custom.Select(file, f.Language, custom.OpenFile)
	return f.using(l), err
}

func (f *languageFlags) using(l language.Language) language.Language {
	chosen, isCalculus := l.(custom.Language)
	if !isCalculus {
		return l
	}
	f.session.warnOf(chosen.Calculus.Warnings())
	f.session.ignored(f.command, "to a calculus file", f.builtInOnly...)
	if f.builtInOnly = nil; !f.command.Flags().Changed("fuel") {
		chosen.Fuel /= callsPerStep
	}
	return chosen
}

// A step of a calculus is much slower than a call, so a command's usual fuel is divided by this.
const callsPerStep = 10

// reading gives do each file with its language, or shows why it has none.
func (f *languageFlags) reading(do func(language.Language, *source.File)) func(*source.File) {
	return func(file *source.File) {
		if l, err := f.of(file); err != nil {
			f.session.complain(err)
		} else {
			do(l, file)
		}
	}
}

// judging is reading for --json.
func (f *languageFlags) judging(do func(language.Language, *source.File) outcome) func(*source.File) outcome {
	return func(file *source.File) outcome {
		l, err := f.of(file)
		if d, ok := errors.AsType[*source.Diagnostic](err); ok && d.Kind == source.Limit && d.Span.File == file {
			return outcome{}.failedWith(d)
		} else if err != nil {
			return outcome{err: err}
		}
		return do(l, file)
	}
}
