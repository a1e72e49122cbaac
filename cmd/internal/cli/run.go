package cli

import (
	"github.com/spf13/cobra"

	"example.com/agt/eval"
	"example.com/agt/source"
	"example.com/agt/typecheck"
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
  agt run --while --seed 7 -e 'x := rand; y := x * x'`,
	}
	inputs := addInputFlags(command, ".agt")
	inputs.alsoWhile = true
	var system systemFlags
	system.addTo(command)
	evaluator := eval.Config{Memory: availableMemory()}
	addNumber(command, &evaluator.Fuel, 1, "fuel", "stop a program after this many calls, or steps of WHILE")
	var while whileFlags
	while.addTo(command)
	asJSON := command.Flags().Bool("json", false, "print one line of JSON for each file")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if while.forced {
			inputs.extension = whileExtension
		}
		if *asJSON {
			return s.eachFileAsJSON(inputs, paths, func(file *source.File) outcome {
				if while.covers(file) {
					return runWhile(while.machine(evaluator), file)
				}
				return runQuietly(evaluator.NewMachine(), system.deriver().Check(file))
			})
		}
		return s.eachFile(inputs, paths, func(file *source.File) {
			if while.covers(file) {
				s.showStore(runWhile(while.machine(evaluator), file))
			} else {
				s.showValues(evaluator.NewMachine(), system.deriver().Check(file))
			}
		})
	}
	return command
}

// eachValue runs a program and prints its values into texts. A value too large
// to print is an error if it is a result: an expression, or the last item. Any
// other is only a step on the way, and is cut short at definitionNodes.
func eachValue(machine *eval.Machine, program *typecheck.Program, definitionNodes int, do func(item typecheck.Item, text string, whole bool)) error {
	ctx, stop := interruptible()
	defer stop()
	i := 0
	for value, err := range machine.Values(ctx, program) {
		if err != nil {
			return err
		}
		item, nodes := program.Items[i], definitionNodes
		i++
		isResult := item.Name == "" || i == len(program.Items)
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

func runQuietly(machine *eval.Machine, program *typecheck.Program) outcome {
	o := outcome{items: program.Items, diagnostics: program.Diagnostics}
	if program.Err() != nil {
		return o
	}
	err := eachValue(machine, program, source.MaxNodes, func(_ typecheck.Item, text string, whole bool) {
		if !whole {
			text = ""
		}
		o.values = append(o.values, text)
	})
	return o.failedWith(err)
}

// showValues reports whether the program ran to its end.
func (s *session) showValues(machine *eval.Machine, program *typecheck.Program) bool {
	if !s.accepted(program) {
		return false
	}
	const definitionNodes = 1000
	err := eachValue(machine, program, definitionNodes, func(item typecheck.Item, text string, _ bool) {
		if item.Name != "" {
			s.printf("%s = ", item.Name)
		}
		s.printf("%s : %v\n", text, item.Type)
		s.stdout.Flush() // the next item may take long
	})
	if err != nil {
		s.complain(err)
	}
	return err == nil
}
