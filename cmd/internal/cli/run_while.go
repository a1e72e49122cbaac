package cli

import (
	"maps"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/galois/while"
	"example.com/agt/gradual"
	"example.com/agt/internal/memory"
	"example.com/agt/source"
)

const whileExtension = ".while"

// whileFlags are those of run that concern WHILE alone.
type whileFlags struct {
	forced bool
	seed   uint64
}

func (s *session) addWhileFlags(command *cobra.Command) *whileFlags {
	f := new(whileFlags)
	command.Flags().BoolVar(&f.forced, "while", false, "read every input as WHILE, whatever its name")
	s.addSeed(command, &f.seed, "the seed of WHILE's rand")
	return f
}

func (f whileFlags) covers(name string) bool {
	return f.forced || hasExtension(name, whileExtension)
}

// machine takes its limits from the other language's.
func (f whileFlags) machine(limits language.Settings) while.Machine {
	machine := while.Machine{Seed: f.seed, Fuel: limits.Fuel}
	if limits.Memory < memory.Plenty {
		machine.Memory = limits.Memory / 2 // the rest is for the program
	}
	return machine
}

// runWhile gives an item for each variable that is set when the run ends or fails.
func runWhile(machine while.Machine, file *source.File) outcome {
	program, diagnostics := while.Parse(file)
	if program == nil {
		return outcome{diagnostics: diagnostics}
	}
	ctx, stop := interruptible()
	store, err := machine.Run(ctx, program)
	stop()
	o := outcome{warnings: while.LayoutWarnings(program)}.failedWith(err)
	if digits(store) > source.MaxFileSize {
		if err != nil {
			return o
		}
		end := file.Span(program.Span.End, program.Span.End)
		return o.failedWith(source.Errorf(source.Limit, end, "written out, the variables take more than %d MiB", source.MaxFileSize>>20))
	}
	for _, name := range slices.Sorted(maps.Keys(store)) {
		o.items = append(o.items, language.Item{Name: name, Type: gradual.Int})
		o.values = append(o.values, store[name].String())
	}
	return o
}

func digits(store while.Store) (total float64) {
	for _, value := range store {
		total += float64(value.BitLen()) * math.Log10(2)
	}
	return total
}

func (s *session) showStore(o outcome) {
	s.showWarnings(o.warnings)
	for i, item := range o.items {
		s.printf("%s = %s\n", render.Harmless(item.Name), o.values[i])
	}
	s.diagnose(o.diagnostics...)
	if o.err != nil {
		s.complain(o.err)
	}
}
