package metatheory_test

import (
	"context"
	"fmt"

	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/metatheory"
)

// hastySigns takes a sum to have the sign of one of its operands.
type hastySigns struct{ domain.Signs }

func (d hastySigns) Apply(op while.ArithOp, a, b domain.Sign) domain.Sign {
	if op == while.Add {
		return d.Join(a, b)
	}
	return d.Signs.Apply(op, a, b)
}

func ExampleNewDomain() {
	config := metatheory.Config{Domains: []metatheory.Domain{metatheory.NewDomain("hasty", hastySigns{})}}
	laws, _ := metatheory.Select("while")
	results := metatheory.Hunt(context.Background(), laws, config)
	fmt.Println(results[len(results)-1])
	// Output:
	// operators-sound: refuted by hasty: -1 as neg, 1 as pos: -1 + 1 = 0, but neg +♯ pos = nzer
}
