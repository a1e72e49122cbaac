// Package machine is the fast evaluator. It must end as the small-step semantics
// of package eval does, which is the one to read for what a program means.
//
// It compiles each item to register code (compile.go) and runs that on a stack of
// its own (execute.go), so deep recursion never touches Go's. Evidence is composed
// once for each kind of value that meets each cast, and looked up after that
// (transition.go).
package machine

import (
	"context"
	"iter"

	"example.com/agt/eval/internal/blame"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A Machine keeps the definitions that it has run.
type Machine struct {
	globals   []value
	globalOf  map[*typecheck.Assumption]int
	functions map[*typecheck.Assumption]*function // for the names bound directly to a lambda

	stack  []value
	frames []frame // the last is that of the running function

	scene blame.Scene

	castCache
	budget
}

// Limits bound each run. Fuel counts calls, and is not bounded if it is zero.
type Limits struct{ Fuel, Memory int64 }

// New returns a machine with no definitions.
func New(limits Limits) *Machine {
	return &Machine{
		budget:    budget{limits: limits},
		globalOf:  map[*typecheck.Assumption]int{},
		functions: map[*typecheck.Assumption]*function{},
	}
}

// Values runs the items of a well-typed program with derivations, and yields the
// value of each, up to the first error.
func (m *Machine) Values(ctx context.Context, program *typecheck.Program) iter.Seq2[Value, error] {
	return func(yield func(Value, error) bool) {
		m.budget.reset(ctx, m.limits)
		m.scene.Items = append(m.scene.Items, program.Items...)
		defer func() { m.stack, m.frames = nil, nil }()
		if err := m.defineFunctions(program.Items); err != nil {
			m.forget(program.Items)
			yield(Value{}, err)
			return
		}
		for i, item := range program.Items {
			result, err := m.valueOf(item)
			if err != nil {
				m.forget(program.Items[i:])
				yield(Value{}, err)
				return
			}
			if !yield(result, nil) {
				m.forget(program.Items[i+1:])
				return
			}
		}
	}
}

// defineFunctions makes the top-level functions before anything runs. That has
// no effects, and no run can then stop halfway through a let rec.
func (m *Machine) defineFunctions(items []typecheck.Item) error {
	for _, item := range items {
		if item.Defines != nil {
			m.globalOf[item.Defines] = len(m.globals)
			m.globals = append(m.globals, value{})
			m.noteFunction(item.Defines, item.Derivation)
		}
	}
	for _, item := range items {
		if m.functions[item.Defines] != nil {
			if _, err := m.runItem(item); err != nil {
				return err
			}
		}
	}
	return nil
}

func (m *Machine) valueOf(item typecheck.Item) (value, error) {
	if m.functions[item.Defines] != nil {
		return m.globals[m.globalOf[item.Defines]], nil
	}
	return m.runItem(item)
}

// noteFunction lets calls through a name go straight to the lambda it is bound to.
func (m *Machine) noteFunction(name *typecheck.Assumption, bound *typecheck.Derivation) {
	if lambda := uncast(bound); is[*syntax.Lambda](lambda) {
		m.functions[name] = m.newFunction(lambda)
	}
}

// forget withdraws the declarations of items that will not be run.
func (m *Machine) forget(items []typecheck.Item) {
	for _, item := range items {
		delete(m.globalOf, item.Defines)
		delete(m.functions, item.Defines)
	}
}

func (m *Machine) runItem(item typecheck.Item) (value, error) {
	main, err := m.compileItem(item)
	if err != nil {
		return value{}, err
	}
	m.scene.Running = item
	result, err := m.execute(main)
	if err == nil && item.Defines != nil {
		m.globals[m.globalOf[item.Defines]] = result
	}
	return result, err
}
