package while_test

import (
	"context"
	"fmt"
	"os"

	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/source"
)

func Example() {
	program, _ := while.Parse(source.NewFile("count.while", "i := 0; while i < 10 do { i := i + 1 }; x := 1 / (i - 10)"))
	analysis, _ := while.Analyze(context.Background(), domain.Intervals{}, program)
	while.Annotate(os.Stdout, program, func(at while.Command) string { return analysis.At(at).String() })
	for _, warning := range analysis.Warnings {
		fmt.Println(warning.Message, "in", while.Format(warning.At))
	}
	fmt.Println(while.Machine{}.Run(context.Background(), program))
	// Output:
	// -- {i: unset, x: unset}
	// i := 0;
	// -- {i: [0, 10], x: unset}
	// while i < 10 do {
	//   -- {i: [0, 9], x: unset}
	//   i := i + 1
	// };
	// -- {i: [10, 10], x: unset}
	// x := 1 / (i - 10)
	// -- unreachable
	// division by zero in 1 / (i - 10)
	// {i = 10} count.while:1:46: arithmetic error: division by zero
}

func ExampleInterpreter_Step() {
	program, _ := while.Parse(source.NewFile("", "if x < 0 then x := -x else skip"))
	in := while.NewInterpreter(domain.Signs{}, "x")
	env := in.Eta(nil).With("x", while.Binding[domain.Sign]{Value: domain.AnySign})
	for _, state := range in.Step(program, env) {
		fmt.Println(state.Env, while.Format(state.Command))
	}
	// Output:
	// {x: neg} x := -x
	// {x: posz} skip
}
