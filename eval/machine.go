package eval

import (
	"context"
	"iter"

	"example.com/agt/eval/internal/machine"
	"example.com/agt/typecheck"
)

// A Machine runs programs fast, and on a stack of its own, so deep recursion
// never touches Go's.
//
// A Machine keeps the definitions that it has run, for a later program that was
// checked in their Scope. It must not be used by two goroutines at once.
type Machine struct{ tuned *machine.Machine }

// NewMachine returns a machine with no definitions.
func (c Config) NewMachine() *Machine {
	if c.Memory <= 0 {
		c.Memory = defaultMemory
	}
	return &Machine{machine.New(machine.Limits{Fuel: c.Fuel, Memory: c.Memory})}
}

// Run runs a program on a new machine and returns the value of its last item.
// The errors are those of [Machine.Values].
func (c Config) Run(ctx context.Context, program *typecheck.Program) (last Value, err error) {
	for last, err = range c.NewMachine().Values(ctx, program) {
	}
	return last, err
}

// Values runs the items of a program in order, and yields the value of each as
// soon as it has one. After an error it yields no more. The error is that of ctx
// if the run was cancelled, and a [*source.Diagnostic] if the program failed.
func (m *Machine) Values(ctx context.Context, program *typecheck.Program) iter.Seq2[Value, error] {
	return func(yield func(Value, error) bool) {
		if err := checkRunnable(program); err != nil {
			yield(Value{}, err)
			return
		}
		for result, err := range m.tuned.Values(ctx, program) {
			var value Value
			if err == nil {
				value = newValue(result, machine.View)
			}
			if !yield(value, err) {
				return
			}
		}
	}
}
