package cli

import (
	"context"
	"slices"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/eval"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// definitions are those of a repl's items that ran to their end.
type definitions struct {
	scope *typecheck.Scope
	items []typecheck.Item // in order, shadowed ones included
	names map[string]bool  // of values and aliases, for completion
}

func newDefinitions() *definitions { return &definitions{names: map[string]bool{}} }

func (d *definitions) add(item syntax.Item, checked *typecheck.Program) {
	switch item := item.(type) {
	case *syntax.Alias:
		d.scope, d.names[item.Name.Text] = checked.Scope, true
	case *syntax.Binding:
		d.scope, d.items = checked.Scope, append(d.items, checked.Items...)
		for _, def := range item.Defs {
			d.names[def.Name.Text] = true
		}
	}
}

// define runs nothing of a file that is rejected. Otherwise each item is checked
// again by itself, so that there is a scope to keep wherever the run stops.
func (r *repl) define(file *source.File) {
	ctx, stop := interruptible()
	defer stop()
	if !r.accepted(r.checker().Check(file)) {
		return
	}
	for item := range syntax.Parse(file) {
		checked := r.checker().CheckItems(slices.Values([]syntax.Item{item}))
		if err := r.run(ctx, checked); err != nil {
			r.complain(err)
			return
		}
		r.known.add(item, checked)
	}
}

func (r *repl) run(ctx context.Context, program *typecheck.Program) error {
	const shownNodes = 1000 // more would only scroll the session away
	items := program.Items
	for value, err := range r.machine.Values(ctx, program) {
		if err != nil {
			return err
		}
		if name := items[0].Name; name != "" {
			r.printf("%s = ", name)
		}
		text, _ := value.Abbreviate(shownNodes)
		r.printf("%s : %s\n", text, items[0].Type.Abbreviate(shownNodes))
		r.stdout.Flush() // the next item may take long
		items = items[1:]
	}
	return nil
}

// The small-step semantics cannot read the machine's values, so a trace first
// runs the definitions that it needs again, unseen, for at most this many steps.
const maxUnseenSteps = 20_000

func (r *repl) trace(text string) {
	program := r.check(text)
	if !r.accepted(program) {
		return
	}
	earlier := r.known.neededBy(program.Items)
	var tooSlow *typecheck.Item
	steps := func(yield func(eval.Step) bool) {
		unseen := 0
		for step := range (eval.Config{}).Trace(&typecheck.Program{Items: slices.Concat(earlier, program.Items)}) {
			if step.Item >= len(earlier) {
				if step.Item -= len(earlier); !yield(step) {
					return
				}
			} else if unseen++; unseen > maxUnseenSteps || step.Err != nil {
				tooSlow = &earlier[step.Item]
				return
			}
		}
	}
	r.showTrace(&textTrace{session: r.session, advice: "agt trace --steps shows more"}, program, steps, defaultSteps)
	if tooSlow != nil {
		r.diagnose(source.Errorf(source.Limit, tooSlow.Span, "to trace this input, %s must be computed step by step, which takes more than %s",
			source.Quote(tooSlow.Name), render.Plural(maxUnseenSteps, "step")).Hintf("write its value in its place"))
	}
}

// neededBy returns, in order, the definitions that the items use, directly or not.
func (d *definitions) neededBy(items []typecheck.Item) []typecheck.Item {
	unvisited := map[*typecheck.Assumption]*typecheck.Derivation{}
	for _, item := range d.items {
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
	return slices.DeleteFunc(slices.Clone(d.items), func(item typecheck.Item) bool { return unvisited[item.Defines] != nil })
}
