package calculus

import (
	"context"
	"errors"
	"iter"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/reduce"
	"example.com/agt/source"
)

// ErrNoSteps is the error of running a program in a calculus that has no "steps" section.
var ErrNoSteps = errors.New("the calculus has no steps, so its programs can be checked but not run")

// Values runs each term in turn, and yields its value. It stops at the first error: a
// *[source.Diagnostic], that of the context, or [ErrNoSteps]. It runs nothing in a program
// that has diagnostics. A definition is run once, and a very large value of one may come with parts left out.
func (p *Program) Values(ctx context.Context) iter.Seq2[Term, error] {
	return func(yield func(Term, error) bool) {
		if err := p.runnable(); err != nil {
			yield(Term{}, err)
			return
		}
		store := p.store()
		p.keep(0)
		for i, item := range p.Items {
			value, err := p.run(ctx, store, item, nil)
			var term Term
			if err == nil {
				p.keep(i + 1)
				term, err = p.term(value, i)
			}
			if !yield(term, err) || err != nil {
				return
			}
		}
	}
}

func (p *Program) runnable() error {
	if p.Err() == nil && !p.calculus.HasSteps() {
		return ErrNoSteps
	}
	return p.Err()
}

func (p *Program) store() *reduce.Store {
	if p.session == nil {
		return &reduce.Store{}
	}
	return &p.session.store
}

func (p *Program) run(ctx context.Context, store *reduce.Store, item Item, observe func(reduce.Step) bool) (reduce.Value, error) {
	derivation := p.checker(item, true).Check(item.Term.tree)
	config := reduce.Config{Precise: p.config.Precise, Fuel: p.config.Fuel, Memory: p.config.Memory, Observe: observe}
	return store.Run(ctx, config, p.calculus.compiled, &derivation, item.defines)
}

// definitionNodes is how much is kept of a value that is only a step on the way. Each of sixty may hold the last twice.
const definitionNodes = 10_000

func (p *Program) term(value reduce.Value, i int) (Term, error) {
	item := p.Items[i]
	if item.defines != nil && (i < len(p.Items)-1 || p.session != nil) {
		tree, whole := value.Tree(definitionNodes)
		return Term{p.calculus.definition.Grammar, tree, !whole}, nil
	}
	tree, whole := value.Tree(source.MaxNodes)
	if !whole || tree != nil && tree.Size() > source.MaxNodes {
		return Term{}, source.Errorf(source.Limit, item.Term.Span(), "the value of this term has more than %d nodes, too many to print", source.MaxNodes)
	}
	return Term{grammar: p.calculus.definition.Grammar, tree: tree}, nil
}

// A Step is one term of a run, and what happens to it.
type Step struct {
	// Item is the term being run, as an index into the program's.
	Item int

	// Rule is the name of the user's step, or Cast, or Merge where two waiting casts become
	// one. It is "" if the term is the item's Value, or is stuck.
	Rule  string
	Value Term

	// Err is set if the run ends here, as for [Program.Values].
	Err error

	grammar *notation.Grammar
	step    reduce.Step
}

// String prints the term before the step. A waiting cast is written e :: ⟨ε⟩, and a value whose
// evidence a cast has changed ⟨ε⟩ v.
func (s Step) String() string {
	before, redex, after := s.step.Term(termNodes)
	return slices.Concat(before, redex, after).String()
}

// Trace runs the program as [Program.Values] does, and yields each step. It is lazy: a
// program that loops has an endless trace. It defines nothing in a session, but does write to its cells.
func (p *Program) Trace() iter.Seq[Step] {
	return func(yield func(Step) bool) {
		if err := p.runnable(); err != nil {
			yield(Step{Err: err})
			return
		}
		more, store := true, p.store()
		for i := 0; more && i < len(p.Items); i++ {
			_, err := p.run(context.Background(), store, p.Items[i], func(taken reduce.Step) bool {
				step := p.export(i, taken)
				more = yield(step) && step.Err == nil
				return more
			})
			if err != nil && more { // a limit that was met between two steps
				yield(Step{Item: i, Err: err})
				return
			}
		}
	}
}

func (p *Program) export(item int, taken reduce.Step) Step {
	step := Step{Item: item, Rule: taken.Name, Err: taken.Err, grammar: p.calculus.definition.Grammar, step: taken}
	if taken.Name == "" && taken.Err == nil {
		step.Value, step.Err = p.term(taken.Value, item)
	}
	return step
}
