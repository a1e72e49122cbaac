package calculus_test

import (
	"context"
	"fmt"

	"example.com/agt/calculus"
	"example.com/agt/examples/calculi"
	"example.com/agt/source"
)

func Example() {
	file, _ := calculi.File("stlc")
	c, _ := calculus.Read(file)
	program := c.Check(source.NewFile("a.agt", `(\x:?. x + 1) 2 ;; (\x:?. x + 1) true`), calculus.Config{})
	for value, err := range program.Values(context.Background()) {
		if err != nil {
			fmt.Println(err)
		} else {
			fmt.Println(value)
		}
	}
	// Output:
	// 3
	// a.agt:1:27: cast error: `Bool` cannot be used as `Int`
}
