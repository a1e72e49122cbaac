// Package custom is a user's calculus, as a [language.Language]. It also decides
// which calculus a name, or the first line of a program, stands for.
package custom

import (
	"context"
	"iter"
	"slices"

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
		items[i] = language.Item{Span: item.Term.Span(), Type: item.Type}
	}
	return language.Report{Items: items, Diagnostics: checked.Diagnostics}
}

// A session has nothing to remember, since a program defines no names.
type session struct{ Language }

func (l Language) NewSession() language.Session { return session{l} }
func (session) Names() []string                 { return nil }

func (s session) LoadEach(file *source.File) iter.Seq[language.Program] {
	return func(yield func(language.Program) bool) {
		whole := s.Calculus.Check(file, s.config(false))
		for _, item := range whole.Items {
			if !yield(program{s.Language, s.Calculus.CheckTerms(s.config(false), item.Term)}) {
				return
			}
		}
		unread := slices.DeleteFunc(whole.Diagnostics, func(d *source.Diagnostic) bool {
			return slices.ContainsFunc(whole.Items, func(item calculus.Item) bool {
				return item.Term.Span().Start <= d.Span.Start && d.Span.Start < item.Term.Span().End
			})
		})
		if whole.Items, whole.Diagnostics = nil, unread; len(unread) > 0 {
			yield(program{s.Language, whole})
		}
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
		for step := range p.checked.Trace() {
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
