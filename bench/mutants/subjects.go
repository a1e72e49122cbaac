//go:build linux || darwin

package main

// A subject is a part of agt whose mutants are sampled and scored by themselves.
type subject struct {
	// files are those of each package that hold its operators, rules, evidence or evaluator. The
	// others word messages, print, or keep count of memory.
	files map[string][]string

	// verifications has the flags of each "agt verify" whose laws may catch a mutant.
	verifications [][]string

	target int // per cent
}

var subjects = map[string]subject{
	"builtin": {builtinFiles, [][]string{nil}, 95},
	"calculus": {calculusFiles, onCalculi(
		"stlc", "paper", "numbers", "lists", "references", "effects", "constants", "stlc-functions", "system-f", "data", "records", "secure",
		"calculus/testdata/objects.rules", "calculus/testdata/lazy.rules", "calculus/testdata/diamond.rules", "calculus/testdata/corners.rules",
		"calculus/testdata/numerals.rules", "calculus/testdata/bounds.rules", "calculus/testdata/oddities.rules", "calculus/testdata/tapl-extensions.rules",
	), 90},
}

// onCalculi checks each calculus on fewer random cases than "agt verify" would, since a survivor meets them all.
func onCalculi(names ...string) (verifications [][]string) {
	for _, name := range names {
		verifications = append(verifications, []string{"--calculus", name, "--cases", "500"})
	}
	return verifications
}

var calculusFiles = map[string][]string{
	"calculus/internal/lifted":  {"bounds.go", "compose.go", "evidence.go", "gradual.go", "instantiate.go", "order.go", "parts.go", "precision.go", "static.go"},
	"calculus/internal/derive":  {"cases.go", "casts.go", "equations.go", "right.go", "rules.go", "steps.go"},
	"calculus/internal/argue":   {"argue.go", "evidence.go", "facts.go", "left.go", "prove.go", "right.go", "tables.go", "unknowns.go", "values.go"},
	"calculus/internal/compile": {"compile.go", "sums.go", "templates.go", "tests.go"},
	"calculus/internal/typing":  {"casts.go", "instantiate.go", "match.go", "solver.go"},
	"calculus/internal/reduce":  {"arithmetic.go", "build.go", "casts.go", "elaborate.go", "exceptions.go", "hurry.go", "machine.go", "match.go", "move.go", "plan.go", "recipe.go", "shapes.go", "step.go", "term.go"},
}

var builtinFiles = map[string][]string{
	"internal/shape":        {"memo.go", "node.go"},
	"types":                 {"operators.go"},
	"gradual":               {"compose.go", "connection.go", "evidence.go", "operators.go", "precision.go"},
	"typecheck":             {"conditions.go", "embed.go", "items.go", "judgement.go", "precision.go", "rules.go", "scope.go", "systems.go"},
	"eval":                  {"evidence.go", "pairs.go", "reduce.go", "term.go", "trace.go"},
	"eval/pairs":            {"pairs.go"},
	"internal/arith":        {"arith.go"},
	"eval/internal/casts":   {"casts.go"},
	"eval/internal/machine": {"code.go", "compile.go", "compile_control.go", "compile_functions.go", "execute.go", "instructions.go", "machine.go", "merge.go", "stack.go", "sums.go", "transition.go", "value.go"},
}
