package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

func (s *session) runCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "run [FILE | FOLDER | -]...",
		Short: "Check programs and run them",
		Long: `Print the value of each top-level name and expression. A failed cast is shown
with both of the places that disagree. Ctrl-C stops a run.

A file that ends in .while is a WHILE program, and its result is the final value
of each variable. With --while so is every input, and a folder stands for its
.while files rather than its .agt files.`,
		Example: `  agt run -e '(\x. x + 1) true'
  agt run --fuel 1000 -e 'let rec loop n = loop (n + 1); loop 0'
  agt run --calculus references -e '!(ref 1 := 2)'
  agt run --while --seed 7 -e 'x := rand; y := x * x'`,
	}
	inputs := addInputFlags(command, ".agt")
	inputs.alsoWhile = true
	languages := s.addLanguageFlags(command).withJoin().withPrecise().withFaults()
	addNumber(command, &languages.Fuel, 1, "fuel", "stop a program after this many calls, or steps of WHILE or a calculus")
	while := s.addWhileFlags(command)
	asJSON := command.Flags().Bool("json", false, "print one line of JSON for each file")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if while.forced {
			inputs.extension = whileExtension
		}
		found, _ := s.inputs(inputs, paths)
		switch others := slices.DeleteFunc(slices.Clone(found), func(in input) bool { return while.covers(in.name) }); {
		case len(others) == len(found):
			s.ignored(command, "without a WHILE program", "seed")
		case len(others) == 0:
			s.ignored(command, "to a WHILE program", "join", "precise", "calculus", "fault", "mystery")
		}
		if *asJSON {
			return s.eachFileAsJSON(inputs, paths, func(file *source.File) outcome {
				if while.covers(file.Name()) {
					return runWhile(while.machine(languages.Settings), file)
				}
				return languages.judging(runQuietly)(file)
			})
		}
		return s.eachFile(inputs, paths, func(file *source.File) {
			if while.covers(file.Name()) {
				s.showStore(runWhile(while.machine(languages.Settings), file))
			} else {
				languages.reading(s.showValues)(file)
			}
		})
	}
	return command
}

// eachValue runs a program and prints its values into texts. A value too large
// to print is an error if it is a result: an expression, or the last item. Any
// other is only a step on the way, and is cut short at definitionNodes.
func eachValue(program language.Program, definitionNodes int, do func(item language.Item, text string, whole bool)) error {
	ctx, stop := interruptible()
	defer stop()
	items, i := program.Report().Items, 0
	for value, err := range program.Run(ctx) {
		if err != nil {
			return err
		}
		item, nodes := items[i], definitionNodes
		i++
		isResult := item.Name == "" || i == len(items)
		if isResult {
			nodes = source.MaxNodes
		}
		text, whole := value.Abbreviate(nodes)
		if isResult && !whole {
			return source.Errorf(source.Limit, item.Span, "written out, this value has more than %d nodes", source.MaxNodes)
		}
		do(item, text, whole)
	}
	return nil
}

func runQuietly(l language.Language, file *source.File) outcome {
	program := l.Load(file)
	o := newOutcome(program.Report())
	if !o.ok() {
		return o
	}
	err := eachValue(program, source.MaxNodes, func(_ language.Item, text string, whole bool) {
		if !whole {
			text = ""
		}
		o.values = append(o.values, text)
	})
	return o.failedWith(err)
}

func (s *session) showValues(l language.Language, file *source.File) {
	program := l.Load(file)
	if !s.accepted(program.Report()) {
		return
	}
	const definitionNodes = 1000
	err := eachValue(program, definitionNodes, func(item language.Item, text string, _ bool) {
		s.showValue(item.Name, text, item.Type.String())
	})
	if err != nil {
		s.complain(err)
	}
}

func (s *session) showValue(name, value, typ string) {
	if name != "" {
		s.printf("%s = ", name)
	}
	s.printf("%s : %s\n", value, typ)
	s.stdout.Flush() // the next item may take long
}
