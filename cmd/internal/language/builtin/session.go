package builtin

import (
	"context"
	"iter"
	"maps"
	"slices"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/eval"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A session's Language has the scope of the items that ran to their end.
type session struct {
	Language
	machine *eval.Machine
	items   []typecheck.Item // in order, shadowed ones included
	names   map[string]bool  // of values and types
}

func (l Language) NewSession() language.Session {
	return &session{Language: l, machine: l.evaluator().NewMachine(), names: map[string]bool{}}
}

func (s *session) Names() []string { return slices.Sorted(maps.Keys(s.names)) }

func (s *session) Load(file *source.File) language.Program {
	return input{program{s.Language, s.checker(true).Check(file)}, s, syntax.Parse(file)}
}

func (s *session) LoadEach(file *source.File) iter.Seq[language.Program] {
	return func(yield func(language.Program) bool) {
		for item := range syntax.Parse(file) {
			alone := slices.Values([]syntax.Item{item})
			if !yield(input{program{s.Language, s.checker(true).CheckItems(alone)}, s, alone}) {
				return
			}
		}
	}
}

// An input is a program of a session.
type input struct {
	program
	session *session
	items   iter.Seq[syntax.Item]
}

// Run checks each item again by itself, so that there is a scope to keep
// wherever the run stops.
func (in input) Run(ctx context.Context) iter.Seq2[language.Value, error] {
	return func(yield func(language.Value, error) bool) {
		for item := range in.items {
			checked := in.session.checker(true).CheckItems(slices.Values([]syntax.Item{item}))
			for v, err := range in.session.machine.Values(ctx, checked) {
				if !yield(value{v}, err) || err != nil {
					return
				}
			}
			in.session.keep(item, checked)
		}
	}
}

func (s *session) keep(item syntax.Item, checked *typecheck.Program) {
	switch item := item.(type) {
	case *syntax.Alias:
		s.scope, s.names[item.Name.Text] = checked.Scope, true
	case *syntax.Data:
		s.scope = checked.Scope
		for _, data := range checked.DataTypes {
			s.names[data.Name.Text] = true
			for _, constructor := range data.Constructors {
				s.names[constructor.Name.Text] = true
			}
		}
	case *syntax.Binding:
		s.scope, s.items = checked.Scope, append(s.items, checked.Items...)
		for _, def := range item.Defs {
			s.names[def.Name.Text] = true
		}
	}
}

// The small-step semantics cannot read the machine's values, so a trace first
// runs the definitions that it needs again, unseen, for at most this many steps.
const maxUnseenSteps = 20_000

func (in input) Trace() iter.Seq[language.Step] {
	earlier := in.session.neededBy(in.checked.Items)
	whole := &typecheck.Program{Items: slices.Concat(earlier, in.checked.Items)}
	return in.words(func(yield func(eval.Step) bool) {
		unseen := 0
		for step := range in.language.evaluator().Trace(whole) {
			if step.Item >= len(earlier) {
				if step.Item -= len(earlier); !yield(step) {
					return
				}
			} else if unseen++; unseen > maxUnseenSteps || step.Err != nil {
				yield(eval.Step{Err: tooSlow(earlier[step.Item])})
				return
			}
		}
	})
}

func tooSlow(item typecheck.Item) error {
	return source.Errorf(source.Limit, item.Span, "to trace this input, %s must be computed step by step, which takes more than %d steps",
		source.Quote(item.Name), maxUnseenSteps).Hintf("write its value in its place")
}

// neededBy returns, in order, the definitions that the items use, directly or not.
func (s *session) neededBy(items []typecheck.Item) []typecheck.Item {
	unvisited := map[*typecheck.Assumption]*typecheck.Derivation{}
	for _, item := range s.items {
		unvisited[item.Defines] = item.Derivation
	}
	var todo []*typecheck.Derivation
	for _, item := range items {
		todo = append(todo, item.Derivation)
	}
	for ; len(todo) > 0; todo = todo[1:] {
		todo = append(todo, todo[0].Premises...)
		if definition := unvisited[todo[0].Refers]; definition != nil {
			todo = append(todo, definition)
			delete(unvisited, todo[0].Refers)
		}
	}
	return slices.DeleteFunc(slices.Clone(s.items), func(item typecheck.Item) bool { return unvisited[item.Defines] != nil })
}
