package metatheory_test

import (
	"context"
	"fmt"

	"example.com/agt/gradual"
	"example.com/agt/metatheory"
	"example.com/agt/metatheory/gen"
)

// eagerJoin trusts the branch that it knows about, at every depth of a type.
var eagerJoin = gradual.Variant{JoinStep: func(v gradual.Variant, s, t gradual.Type) gradual.Type {
	if s == gradual.Unknown {
		return t
	}
	return v.UsualJoin(s, t)
}}

// This runs the static laws against a join of one's own. In a test, call t.Error
// where this prints.
func Example() {
	config := metatheory.Config{Operators: eagerJoin, Level: gen.Core, Depth: 1, Cases: -1}
	laws, _ := metatheory.Select("types", "terms")
	for _, law := range laws {
		if result := law.Check(context.Background(), config); !result.OK() {
			fmt.Println(law.Name, "fails on", result.Counterexample.Text)
		}
	}
	// Output:
	// join-sound fails on '?' 'Bool'
	// join-optimal-plain fails on '?' 'Bool'
	// join-monotone fails on 'Bool' 'none'
	// meet-sound fails on '? -> Bool' 'Bool -> Bool'
	// meet-optimal-plain fails on '? -> Bool' 'Bool -> Bool'
	// meet-monotone fails on 'Bool -> Bool' 'none -> Bool'
	// static-guarantee fails on \x0:any. if true then x0 else true; \x0:?. if true then x0 else true
}

func ExampleHunt() {
	fault, _ := metatheory.FindFault("dom-none-is-none")
	results := metatheory.Hunt(context.Background(), metatheory.Laws(), fault.Plant(metatheory.Config{Depth: 1}))
	fmt.Println(results[len(results)-1])
	// Output: parts-spec: refuted by 'none': its argument is given as none, but the best is any
}
