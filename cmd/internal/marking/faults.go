package marking

import (
	"context"
	"fmt"
	"strings"

	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/eval"
	"example.com/agt/metatheory"
	"example.com/agt/typecheck"
)

// mysteries are faults of the gradual language, in an order that their own list does not betray.
// Students have been given these numbers, so it must not change, nor grow.
var mysteries = [...]string{
	"inl-excludes-inr", "cod-unknown-is-any", "join-gives-up", "last-cast-wins", "dom-none-is-none",
	"plain-consistency", "meet-ignores-row", "shallow-casts", "vague-join", "cast-hides-nothing",
	"first-cast-wins", "vague-meet", "row-has-no-fields", "row-supplies-nothing", "join-sum-keeps-first",
	"row-excuses-fields", "cast-ignores-none", "join-closes-rows", "cast-forgets-any", "any-is-unknown",
	"any-has-parts", "consistency-join", "join-covariant-domain", "unknown-only-top", "join-opens-rows",
	"ground-is-any", "cast-forgets-domain", "cast-skips-inr", "machine-ignores-none", "sum-left-only",
	"covariant-domain", "shallow-subtype", "meet-is-any", "unknown-only-bottom", "join-unknown-is-any",
	"none-has-no-parts", "no-width-subtyping",
}

// Mysteries is how many there are. Larger numbers go round again.
const Mysteries = len(mysteries)

// Mystery returns the name of the fault with a number, from 1.
func Mystery(n int) string { return mysteries[(n-1)%Mysteries] }

// Plant puts a fault into the checker or the run time of the built-in language.
func Plant(l builtin.Language, name string) (builtin.Language, error) {
	fault, err := metatheory.FindFault(name)
	if err != nil {
		return l, err
	}
	planted := fault.Plant(metatheory.Config{Join: l.Join})
	if planted.Domains != nil || planted.Succ != nil || planted.Max != nil {
		return l, fmt.Errorf("%s is a fault of an abstract interpreter, which no program runs on; give it to 'agt verify'", name)
	}
	if strings.HasPrefix(name, "migrate-") {
		return l, fmt.Errorf("%s is a fault of 'agt migrate', which no program runs on; give it to 'agt verify'", name)
	}
	if l.Operators, l.Machine = planted.Operators, planted.Machine; l.Machine == nil {
		// The fast machine has casts of its own, and trusts the checker.
		l.Machine = func(evaluator eval.Config, ctx context.Context, program *typecheck.Program) (eval.Value, error) {
			evaluator.Casts = planted.Casts
			var last eval.Step
			for last = range evaluator.Trace(program) {
				if ctx.Err() != nil {
					return eval.Value{}, ctx.Err()
				}
			}
			return last.Value, last.Err
		}
	}
	return l, nil
}
