// Package custom is a user's calculus, as a [language.Language]. It also decides
// which calculus a name, or the first line of a program, stands for.
package custom

import (
	"cmp"
	"context"
	"iter"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

// A Language is the static system of a calculus, or the gradual one derived from it.
type Language struct {
	language.Settings
	Calculus *calculus.Calculus
}

func (l Language) Traits() language.Traits { return language.Traits{Runs: l.Calculus.HasSteps()} }

func (Language) Notation() language.Notation { return typesetType }
func (program) Notation() language.Notation  { return typesetType }

func typesetType(t language.Type, nodes int) formula.Formula {
	return calculus.Front.Type(t.(calculus.Type), nodes)
}

func (l Language) config(derive bool) calculus.Config {
	return calculus.Config{Precise: l.Precise, Derive: derive, Fuel: l.Fuel, Memory: l.Memory}
}

func (l Language) Check(file *source.File) language.Report {
	return newReport(l.Calculus.Check(file, l.config(false)))
}

func (l Language) Load(file *source.File) language.Program {
	return program{l, l.Calculus.Check(file, l.config(false))}
}

func newReport(checked *calculus.Program) language.Report {
	items := make([]language.Item, len(checked.Items))
	for i, item := range checked.Items {
		items[i] = language.Item{Name: item.Name.Text(), Span: cmp.Or(item.Name, item.Term.Span()), Type: item.Type}
	}
	return language.Report{Items: items, Diagnostics: checked.Diagnostics}
}

type session struct {
	Language
	kept *calculus.Session
}

func (l Language) NewSession() language.Session {
	return session{l, l.Calculus.NewSession(l.config(false))}
}

func (s session) Names() []string                         { return s.kept.Names() }
func (s session) Check(file *source.File) language.Report { return newReport(s.kept.Check(file)) }
func (s session) Load(file *source.File) language.Program { return s.loaded(s.kept.Check(file)) }

func (s session) loaded(checked *calculus.Program) language.Program {
	checked.KeepUnrun()
	return program{s.Language, checked}
}

func (s session) LoadEach(file *source.File) iter.Seq[language.Program] {
	return func(yield func(language.Program) bool) {
		s.kept.CheckEach(file)(func(each *calculus.Program) bool { return yield(s.loaded(each)) })
	}
}

type program struct {
	language Language
	checked  *calculus.Program
}

func (p program) Report() language.Report { return newReport(p.checked) }

func (p program) Run(ctx context.Context) iter.Seq2[language.Value, error] {
	return func(yield func(language.Value, error) bool) {
		for v, err := range p.checked.Values(ctx) {
			if !yield(value{v}, err) {
				return
			}
		}
	}
}

type value struct{ calculus.Term }

func (v value) Erased(nodes int) string {
	text, _ := v.Loosen(func(calculus.Type) bool { return true }).Abbreviate(nodes)
	return text
}

func (p program) Trace() iter.Seq[language.Step] {
	return func(yield func(language.Step) bool) {
		items, shownItem := p.checked.Items, -1
		for step := range p.checked.Trace() {
			isValue := step.Rule == "" && step.Err == nil
			if isValue && step.Item != shownItem && items[step.Item].Name.File != nil && step.Item < len(items)-1 {
				continue
			}
			shownItem = step.Item
			worded := language.Step{Snapshot: calculus.Front.Snapshot(step), Item: step.Item, Rule: step.Rule, Err: step.Err}
			if p.language.Evidence == language.NoEvidence {
				worded.Compositions = nil
			}
			if !yield(worded) {
				return
			}
		}
	}
}
