// Package whilegen makes WHILE phrases to test on: large random ones, all the
// small ones, and smaller versions of one that fails.
package whilegen

import (
	"math/big"

	"pgregory.net/rapid"

	"example.com/agt/galois/while"
)

// Variables are the names that random phrases use. Small ones use the first.
var Variables = []string{"x", "y", "z"}

// Pick draws one of the choices. rapid favours the early ones.
func Pick[T any](t *rapid.T, choices ...T) T { return rapid.SampledFrom(choices).Draw(t, "choice") }

func number(n int64) *while.Number { return &while.Number{Value: big.NewInt(n)} }

// Arith draws an arithmetic expression up to the given depth.
func Arith(t *rapid.T, depth int) while.Arith {
	switch form := Pick(t, "operator", "variable", "number", "operator", "variable", "rand", "minus", "range"); {
	case form == "minus" && depth > 0:
		return &while.Negate{Operand: Arith(t, depth-1)}
	case form == "operator" && depth > 0:
		return &while.Binary{Op: Pick(t, ArithOps...), Left: Arith(t, depth-1), Right: Arith(t, depth-1)}
	case form == "range" && depth > 0:
		return &while.Range{Low: Arith(t, depth-1), High: Arith(t, depth-1)}
	case form == "range":
		return literalRange(t)
	case form == "rand":
		return &while.Rand{}
	case form == "number":
		return number(Pick[int64](t, 1, 2, -1, 0, 7, -4))
	}
	return &while.Variable{Name: Pick(t, Variables...)}
}

// literalRange draws one as people write them, which is never empty.
func literalRange(t *rapid.T) *while.Range {
	low := Pick[int64](t, 0, 1, -2, -5)
	return &while.Range{Low: number(low), High: number(low + Pick[int64](t, 1, 2, 5, 0, 4))}
}

// Bool draws a condition with connectives up to the given depth.
func Bool(t *rapid.T, depth int) while.Bool {
	switch form := Pick(t, "compare", "logic", "compare", "not", "compare", "logic", "constant"); {
	case form == "constant":
		return &while.Constant{Value: Pick(t, true, false)}
	case form == "not" && depth > 0:
		return &while.Not{Operand: Bool(t, depth-1)}
	case form == "logic" && depth > 0:
		return &while.Logic{Op: Pick(t, while.And, while.Or), Left: Bool(t, depth-1), Right: Bool(t, depth-1)}
	}
	return &while.Compare{Op: Pick(t, Comparisons...), Left: Arith(t, 1), Right: Arith(t, 1)}
}

// Command draws a command nested up to the given depth.
func Command(t *rapid.T, depth int) while.Command {
	switch form := Pick(t, "assign", "count", "if", "sequence", "while", "assign", "skip"); {
	case form == "skip":
		return &while.Skip{}
	case form == "assign" || depth == 0:
		return &while.Assign{Name: Pick(t, Variables...), Value: Arith(t, 2)}
	case form == "count":
		return countingLoop(t, depth)
	case form == "while":
		return &while.While{Cond: Bool(t, 1), Body: Command(t, depth-1)}
	case form == "if":
		return &while.If{Cond: Bool(t, 1), Then: Command(t, depth-1), Else: Command(t, depth-1)}
	}
	seq := &while.Seq{}
	for range Pick(t, 2, 3, 1, 0) {
		seq.Commands = append(seq.Commands, Command(t, depth-1))
	}
	return seq
}

// countingLoop moves a variable toward a bound, unless its body interferes. A
// loop with a random guard mostly runs never or for ever.
func countingLoop(t *rapid.T, depth int) while.Command {
	name, step, bound := Pick(t, Variables...), Pick[int64](t, 1, -1, 2, -3), Pick[int64](t, 9, 20, 4)
	var low, high while.Arith = &while.Variable{Name: name}, number(bound)
	if step < 0 {
		low, high = number(-bound), low
	}
	guard := Pick[while.Bool](t,
		&while.Compare{Op: while.Less, Left: low, Right: high},
		&while.Compare{Op: while.LessEqual, Left: low, Right: high},
		&while.Compare{Op: while.Greater, Left: high, Right: low},
		&while.Compare{Op: while.GreaterEqual, Left: high, Right: low},
		&while.Not{Operand: &while.Compare{Op: while.Greater, Left: low, Right: high}})
	advance := &while.Assign{Name: name, Value: &while.Binary{Op: while.Add, Left: &while.Variable{Name: name}, Right: number(step)}}
	return &while.While{Cond: guard, Body: &while.Seq{Commands: []while.Command{Command(t, depth-1), advance}}}
}

// Program draws a program with a loop. It sets most variables first, so that
// most runs get somewhere.
func Program(t *rapid.T) *while.Seq {
	program := &while.Seq{}
	for _, name := range Variables[:Pick(t, 3, 3, 3, 3, 2)] {
		program.Commands = append(program.Commands, &while.Assign{Name: name, Value: Pick[while.Arith](t, &while.Rand{}, number(0), number(5), literalRange(t))})
	}
	program.Commands = append(program.Commands, countingLoop(t, 3), Command(t, 2))
	return program
}
