package eval_test

import (
	"context"
	"fmt"

	"example.com/agt/eval"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

func Example() {
	file := source.NewFile("a.agt", "let inc x = x + 1; inc 1; inc true")
	program := typecheck.Config{Derive: true}.Check(file)
	for value, err := range (eval.Config{}).NewMachine().Values(context.Background(), program) {
		if err != nil {
			fmt.Println(err)
		} else {
			fmt.Println(value)
		}
	}
	// Output:
	// <fun>
	// 2
	// a.agt:1:13: cast error: a `Bool` cannot be used as an `Int`
}

func ExampleConfig_Trace() {
	program := typecheck.Config{Derive: true}.Check(source.NewFile("a.agt", `(\x. x + 1) 2 :: any`))
	for step := range (eval.Config{}).Trace(program) {
		text, _, _ := step.Term()
		fmt.Printf("%-5s %s\n", step.Rule, text)
	}
	// Output:
	// Call  (\x. (x :: ⟨Int⟩) + 1) 2 :: ⟨any⟩
	// Cast  (2 :: ⟨Int⟩) + 1 :: ⟨any⟩
	// Op    2 + 1 :: ⟨any⟩
	// Cast  3 :: ⟨any⟩
	//       ⟨Int <: any⟩ 3
}
