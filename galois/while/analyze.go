package while

import "context"

// An Analysis holds what is true of every run of a program.
type Analysis[V any] struct {
	// Warnings are in source order.
	Warnings []Warning

	invariants map[Command]Env[V]
	nowhere    Env[V]
}

// At returns the invariant at a program point: each store with which a run
// reaches the command lies in μ of it. The nil command is the program's end,
// as it is for [Machine.Observe] and [Annotate].
func (a *Analysis[V]) At(point Command) Env[V] {
	if env, reached := a.invariants[point]; reached {
		return env
	}
	return a.nowhere
}

// Final returns the invariant at the end. It is unreachable if no run can finish.
func (a *Analysis[V]) Final() Env[V] { return a.At(nil) }

// Analyze finds invariants that hold at the start, where no variable is set,
// and that [Interpreter.Step] preserves. In a finite domain with monotone
// operators they are the least such, unless an [Imprecise] warning says
// otherwise. The only error is the context's.
func Analyze[V any](ctx context.Context, domain Domain[V], program Command) (*Analysis[V], error) {
	in := NewInterpreter(domain, variablesOf(program)...)
	s := &solver[V]{
		evaluator:  evaluator[V]{Interpreter: in},
		ctx:        ctx,
		loops:      map[*While]*loop[V]{},
		invariants: map[Command]Env[V]{},
		recording:  true,
	}
	s.survey(program)
	s.invariants[nil] = s.command(program, in.Eta(nil))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	analysis := &Analysis[V]{invariants: s.invariants, nowhere: in.unreachable()}
	analysis.Warnings = s.warnings(program)
	return analysis, nil
}

// variablesOf lists names as they occur, so that those of one loop lie together
// in a tree. It repeats them.
func variablesOf(program Command) []string {
	var names []string
	walk(program, func(n Node) bool {
		switch n := n.(type) {
		case *Assign:
			names = append(names, n.Name)
		case *Variable:
			names = append(names, n.Name)
		}
		return true
	})
	return names
}
