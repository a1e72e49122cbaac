package whilegen_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/metatheory/internal/whilegen"
)

var programs = rapid.Custom(whilegen.Program)

func TestProgramsHaveEveryForm(t *testing.T) {
	const cases = 400
	share := map[string]int{}
	forms := []string{" < ", " = ", " > ", " <= ", " >= ", " != ", "not (", "rand(", " && ", " || ", " / ", "if ", "while "}
	for seed := range cases {
		text := while.Format(programs.Example(seed))
		for _, form := range forms {
			if strings.Contains(text, form) {
				share[form]++
			}
		}
	}
	for _, form := range forms {
		if share[form] < cases/20 {
			t.Errorf("only %d of %d programs have %q", share[form], cases, form)
		}
	}
}

// leastFixedPoint iterates C♯ with no strategy at all, and returns the final environment.
func leastFixedPoint[V any](d while.Domain[V], program while.Command) while.Env[V] {
	in := while.NewInterpreter(d, whilegen.Variables...)
	order, reached := in.Environments(0).Abstract, map[string]while.Env[V]{}
	for todo := []while.State[V]{{Env: in.Eta(nil), Command: program}}; len(todo) > 0; todo = todo[1:] {
		if key := pointOf(todo[0].Command); !order.Leq(todo[0].Env, reached[key]) {
			reached[key] = order.Lub(reached[key], todo[0].Env)
			todo = append(todo, in.Step(todo[0].Command, reached[key])...)
		}
	}
	return reached[""]
}

// pointOf identifies the first command left to run.
func pointOf(c while.Command) string {
	seq, ok := c.(*while.Seq)
	if c == nil {
		return ""
	} else if !ok {
		return fmt.Sprintf("%p", c)
	}
	for _, part := range seq.Commands {
		if point := pointOf(part); point != "" {
			return point
		}
	}
	return ""
}

func TestSignsReachTheLeastFixedPointOfStep(t *testing.T) {
	order := while.NewInterpreter(domain.Signs{}, whilegen.Variables...).Environments(0).Abstract
	mentionsAll := &while.If{Cond: &while.Constant{Value: true}, Then: &while.Skip{},
		Else: &while.Assign{Name: "x", Value: &while.Range{Low: &while.Variable{Name: "y"}, High: &while.Variable{Name: "z"}}}}
	for seed := range 1000 {
		program := programs.Example(seed)
		program.Commands = append(program.Commands, mentionsAll)
		analysis, err := while.Analyze(t.Context(), domain.Signs{}, program)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := analysis.Final(), leastFixedPoint(domain.Signs{}, program); !order.Equal(got, want) {
			t.Fatalf("%s\ngot %v, want %v", while.Format(program), got, want)
		}
	}
}
