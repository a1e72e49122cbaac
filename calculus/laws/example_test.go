package laws_test

import (
	"context"
	"fmt"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/examples/calculi"
	"example.com/agt/law"
)

func ExampleFor() {
	file, _ := calculi.File("typecase")
	c, _ := calculus.Read(file)
	all, _ := laws.For(c)
	guarantee, _ := law.Select(all, "dynamic-guarantee")
	found := guarantee[0].Check(context.Background(), law.Options{}).Counterexample
	fmt.Println(found.Text)
	fmt.Println(found.Reason)
	// Output:
	// takesint (\x:Int. x) ;; takesint (\x:?. x)
	// the first gives the value true, but the less precise second gives the value false
}
