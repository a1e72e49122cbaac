// Package builtin is agt's own language, as a [language.Language].
package builtin

import (
	"context"
	"errors"
	"iter"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// The zero Language is the paper's gradual system.
type Language struct {
	language.Settings
	Join gradual.Joins

	// Operators, if set, are what the checker uses in place of Join.
	Operators typecheck.Operators

	// Machine, if set, replaces [eval.Config.Run] outside a session. It is for planted faults.
	Machine func(eval.Config, context.Context, *typecheck.Program) (eval.Value, error)

	// Warning, if set, comes first in the report on every program.
	Warning *source.Diagnostic

	scope *typecheck.Scope // of a session
}

func (Language) Traits() language.Traits { return language.Traits{Runs: true, IsBuiltIn: true} }

func (l Language) checker(derive bool) typecheck.Config {
	config := typecheck.Config{Operators: l.Operators, Precise: l.Precise, Derive: derive, Scope: l.scope}
	if l.Operators == nil {
		config.Operators = l.Join
	}
	return config
}

func (l Language) evaluator() eval.Config {
	return eval.Config{Fuel: l.Fuel, Memory: l.Memory, Pairs: l.Evidence == language.PairEvidence}
}

func (l Language) Check(file *source.File) language.Report {
	return l.report(l.checker(false).Check(file))
}

func (l Language) Load(file *source.File) language.Program {
	checked := l.checker(true).Check(file)
	if l.Evidence == language.PairEvidence {
		l.rejectBeyondPairs(checked)
	}
	return program{l, checked}
}

// rejectBeyondPairs adds an error if the program has forms for which the paper defines no evidence.
func (l Language) rejectBeyondPairs(checked *typecheck.Program) {
	for i := 0; checked.Err() == nil && i < len(checked.Items); i++ {
		_, err := l.evaluator().Justify(checked.Items[i].Derivation)
		if d, beyond := errors.AsType[*source.Diagnostic](err); beyond {
			checked.Diagnostics = append(checked.Diagnostics, d)
		}
	}
}

func (l Language) report(checked *typecheck.Program) language.Report {
	report := NewReport(checked)
	if l.Warning != nil {
		report.Warnings = append([]*source.Diagnostic{l.Warning}, report.Warnings...)
	}
	return report
}

// NewReport converts what the checker found.
func NewReport(checked *typecheck.Program) language.Report {
	items := make([]language.Item, len(checked.Items))
	for i, item := range checked.Items {
		items[i] = language.Item{Name: item.Name, Span: item.Span, Type: item.Type}
	}
	return language.Report{Items: items, Diagnostics: checked.Diagnostics, Warnings: checked.Warnings}
}

type program struct {
	language Language
	checked  *typecheck.Program
}

func (p program) Report() language.Report { return p.language.report(p.checked) }

func (p program) Derivation(item int) *language.Derivation {
	d := p.checked.Items[item].Derivation
	if d == nil {
		return nil
	}
	if p.language.Evidence != language.NoEvidence {
		if justified, err := p.language.evaluator().Justify(d); err == nil {
			d = justified
		}
	}
	return word(d, p.language.Precise)
}

func (p program) Run(ctx context.Context) iter.Seq2[language.Value, error] {
	if p.language.Machine != nil {
		return p.runOnOtherMachine(ctx)
	}
	return func(yield func(language.Value, error) bool) {
		for v, err := range p.language.evaluator().NewMachine().Values(ctx, p.checked) {
			if !yield(value{v}, err) {
				return
			}
		}
	}
}

// runOnOtherMachine runs the program anew for each item, since such a machine gives only the last value.
func (p program) runOnOtherMachine(ctx context.Context) iter.Seq2[language.Value, error] {
	return func(yield func(language.Value, error) bool) {
		upToItem := *p.checked
		for i, item := range p.checked.Items {
			upToItem.Items = p.checked.Items[:i+1]
			v, err := p.language.Machine(p.language.evaluator(), ctx, &upToItem)
			if errors.Is(err, eval.ErrStuck) {
				err = source.Errorf(source.Stuck, item.Span, "this item comes to a term that is no value, and has no step")
			}
			if !yield(value{v}, err) || err != nil {
				return
			}
		}
	}
}

type value struct{ eval.Value }

// Erased has nothing to leave out, since a function prints as <fun>.
func (v value) Erased(nodes int) string {
	text, _ := v.Abbreviate(nodes)
	return text
}
