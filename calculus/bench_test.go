package calculus_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/agt/calculus"
)

func BenchmarkFib(b *testing.B) {
	lists := read(b, text(b, "lists"))
	for b.Loop() {
		const fib = `(fix f:Int -> Int. \k:Int. ifz k then 0 else ifz k - 1 then 1 else f (k - 1) - (0 - f (k - 2))) 28`
		if got, _ := outcome(b, lists, fib, calculus.Config{}); got != "317811 : Int" {
			b.Fatal(got)
		}
	}
}

// BenchmarkLets runs a chain of lets, each of which uses the one before it and the first.
func BenchmarkLets(b *testing.B) {
	lists := read(b, text(b, "lists"))
	for _, length := range []int{900, 9000} {
		var program strings.Builder
		program.WriteString("let x0 = 1 in ")
		for i := 1; i < length; i++ {
			fmt.Fprintf(&program, "let x%d = x%d - x0 in ", i, i-1)
		}
		fmt.Fprintf(&program, "x%d", length-1)
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			for b.Loop() {
				outcome(b, lists, program.String(), calculus.Config{})
			}
		})
	}
}
