// Package builtin is agt's own language, as a [language.Language].
package builtin

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// The zero Language is the paper's gradual system.
type Language struct {
	language.Settings
	Join gradual.Joins

	// Operators, if set, are what the checker uses in place of Join.
	Operators typecheck.Operators

	// Casts, if set, replace the exact ones. A run outside a session then goes by the
	// small-step semantics, since the machine has no other casts.
	Casts eval.Casts

	// Warning, if set, comes first in the report on every program.
	Warning *source.Diagnostic

	// Of a session.
	scope    *typecheck.Scope
	declared []types.Name
}

func (Language) Traits() language.Traits { return language.Traits{Runs: true, Defines: true} }

func (l Language) checker(derive bool) typecheck.Config {
	config := typecheck.Config{Operators: l.Operators, Precise: l.Precise, Derive: derive, Scope: l.scope}
	if l.Operators == nil {
		config.Operators = l.Join
	}
	return config
}

func (l Language) evaluator() eval.Config {
	return eval.Config{Fuel: l.Fuel, Memory: l.Memory, Casts: l.Casts, Pairs: l.Evidence == language.PairEvidence}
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
	if p.language.Casts != nil {
		return p.runBySteps(ctx)
	}
	return func(yield func(language.Value, error) bool) {
		for v, err := range p.language.evaluator().NewMachine().Values(ctx, p.checked) {
			if !yield(value{v}, err) {
				return
			}
		}
	}
}

func (p program) runBySteps(ctx context.Context) iter.Seq2[language.Value, error] {
	return func(yield func(language.Value, error) bool) {
		for step := range p.language.evaluator().Trace(p.checked) {
			err := cmp.Or(ctx.Err(), step.Err)
			if errors.Is(err, eval.ErrStuck) { // only wrong operators or casts can lead here
				term, _, _ := step.Term()
				err = source.Errorf(source.Stuck, p.checked.Items[step.Item].Span, "this item comes to %s, which is no value and has no step", source.Quote(term))
			}
			if err != nil {
				yield(nil, err)
				return
			}
			if step.Rule == "" && !yield(value{step.Value}, nil) {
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
