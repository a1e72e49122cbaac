package termlaws

import (
	"context"
	"slices"

	"example.com/agt/eval"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A Machine runs a checked program, as [eval.Config.Run] does.
type Machine = func(eval.Config, context.Context, *typecheck.Program) (eval.Value, error)

// DataFaults returns the planted faults of a machine that has data types.
func DataFaults() []lawkit.Fault[Machine] {
	return []lawkit.Fault[Machine]{
		misreading("data-field-not-cast", "a constructor that is applied by name takes its fields without a cast", func(d *typecheck.Derivation) {
			function := d
			for function.Rule == "App" {
				function = function.Premises[0]
			}
			if d.Rule == "App" && function.Refers != nil && function.Refers.Constructor != nil {
				argument := d.Premises[1]
				*argument = typecheck.Derivation{
					Rule: "Coe", Context: d.Context, Term: &syntax.Ascribe{Operand: argument.Term}, Type: argument.Cast.To,
					Cast: argument.Cast, Premises: []*typecheck.Derivation{new(*argument)},
				}
				argument.Premises[0].Cast = typecheck.Cast{}
			}
		}),
		misreading("data-arms-by-position", "a case takes its nth arm for the nth constructor, whichever that arm names", func(d *typecheck.Derivation) {
			if d.Rule != "Match" {
				return
			}
			for i, declared := range d.Arms[0].Of.Constructors {
				if i < len(d.Arms) && d.Arms[i] != nil && len(d.Arms[i].Fields) <= len(declared.Fields) { // or there is nothing to bind
					d.Arms[i] = declared
				}
			}
		}),
	}
}

// misreading is a machine that spoils each rule of a copy of the derivations, and then
// goes by the small-step semantics, in which a wrong value can do no more than get stuck.
func misreading(name, description string, spoil func(*typecheck.Derivation)) lawkit.Fault[Machine] {
	var spoilt func(d *typecheck.Derivation) *typecheck.Derivation
	spoilt = func(d *typecheck.Derivation) *typecheck.Derivation {
		copied := *d
		copied.Premises, copied.Arms = nil, slices.Clone(d.Arms)
		for _, premise := range d.Premises {
			copied.Premises = append(copied.Premises, spoilt(premise))
		}
		spoil(&copied)
		return &copied
	}
	wrong := func(evaluator eval.Config, ctx context.Context, checked *typecheck.Program) (eval.Value, error) {
		copied := *checked
		copied.Items = slices.Clone(checked.Items)
		for i := 0; checked.Err() == nil && i < len(copied.Items); i++ {
			copied.Items[i].Derivation = spoilt(copied.Items[i].Derivation)
		}
		return BySteps(evaluator, ctx, &copied)
	}
	return lawkit.Fault[Machine]{Name: name, Description: description, Plant: func(Machine) Machine { return wrong }}
}
