package while_test

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"example.com/agt/galois/while"
	"example.com/agt/source"
)

var names = []string{"x", "y", "z"}

func parse(t testing.TB, text string) *while.Seq {
	t.Helper()
	program, diagnostics := while.Parse(source.NewFile("test.while", text))
	if len(diagnostics) > 0 {
		t.Fatalf("%.200s\n%v", text, diagnostics[0])
	}
	return program
}

func pick[T any](t *rapid.T, choices ...T) T { return rapid.SampledFrom(choices).Draw(t, "choice") }

func drawArith(t *rapid.T, depth int) while.Arith {
	switch form := pick(t, 0, 3, 1, 4, 2, 5); {
	case depth > 0 && form == 5:
		return &while.Negate{Operand: drawArith(t, depth-1)}
	case depth > 0 && form >= 3:
		op := pick(t, while.Add, while.Subtract, while.Multiply, while.Divide)
		return &while.Binary{Op: op, Left: drawArith(t, depth-1), Right: drawArith(t, depth-1)}
	case form == 2:
		return &while.Rand{}
	case form%2 == 1:
		return &while.Number{Value: big.NewInt(pick[int64](t, 1, 0, 2, -1, 7, -4))}
	}
	return &while.Variable{Name: pick(t, names...)}
}

func drawBool(t *rapid.T, depth int) while.Bool {
	switch form := pick(t, 0, 0, 1, 0, 1, 2); {
	case form == 2:
		return &while.Constant{Value: pick(t, true, false)}
	case form == 1 && depth > 0:
		return &while.Logic{Op: pick(t, while.And, while.Or), Left: drawBool(t, depth-1), Right: drawBool(t, depth-1)}
	}
	return &while.Compare{Op: pick(t, while.Less, while.Less, while.Equal), Left: drawArith(t, 1), Right: drawArith(t, 1)}
}

func drawCommand(t *rapid.T, depth int) while.Command {
	switch form := pick(t, 1, 2, 0, 3, 1, 2, 0, 4); {
	case form == 4:
		return &while.Skip{}
	case form == 0 || depth == 0:
		return &while.Assign{Name: pick(t, names...), Value: drawArith(t, 2)}
	case form == 1:
		return &while.While{Cond: drawBool(t, 2), Body: drawCommand(t, depth-1)}
	case form == 3:
		return &while.If{Cond: drawBool(t, 2), Then: drawCommand(t, depth-1), Else: drawCommand(t, depth-1)}
	}
	seq := &while.Seq{}
	for range pick(t, 2, 3, 1, 0) {
		seq.Commands = append(seq.Commands, drawCommand(t, depth-1))
	}
	return seq
}

// programs sets most variables first, so that most runs get somewhere.
var programs = rapid.Custom(func(t *rapid.T) *while.Seq {
	program := &while.Seq{}
	for _, name := range names[:pick(t, 3, 3, 3, 2)] {
		value := pick[while.Arith](t, &while.Rand{}, &while.Number{Value: big.NewInt(0)}, &while.Number{Value: big.NewInt(5)})
		program.Commands = append(program.Commands, &while.Assign{Name: name, Value: value})
	}
	program.Commands = append(program.Commands, drawCommand(t, 5), drawCommand(t, 2))
	return program
})
