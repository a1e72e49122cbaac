package typecheck_test

import (
	"fmt"

	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

func Example() {
	file := source.NewFile("a.agt", `let twice f (x: Int) = f (f x); twice 1 true`)
	program := typecheck.Config{}.Check(file)
	fmt.Println(program.Items[0].Name, ":", program.Items[0].Type)
	fmt.Println(program.Err())
	// Output:
	// twice : ? -> Int -> ?
	// a.agt:1:41: type error: this argument has type `Bool`, but `Int` is needed
}

func ExampleDerivation() {
	program := typecheck.Config{Derive: true}.Check(source.NewFile("a.agt", `(\x. x) true`))
	var show func(d *typecheck.Derivation, indent string)
	show = func(d *typecheck.Derivation, indent string) {
		fmt.Printf("%s%s: %s : %v\n", indent, d.Rule, syntax.Format(d.Term), d.Type)
		for _, premise := range d.Premises {
			show(premise, indent+"  ")
		}
	}
	show(program.Items[0].Derivation, "")
	// Output:
	// App: (\x. x) true : ?
	//   Lam: \x. x : ? -> ?
	//     Var: x : ?
	//   Bool: true : Bool
}

func ExampleEmbed() {
	untyped, _ := syntax.ParseExpr(source.NewFile("a.agt", `true (\x. x)`))
	embedded := typecheck.Embed(untyped)
	fmt.Println(syntax.Format(embedded), ":", typecheck.Config{}.CheckExpr(embedded).Items[0].Type)
	// Output: (true :: ?) ((\x:?. x) :: ?) : ?
}
