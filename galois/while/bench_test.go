package while_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/source"
)

// nests writes count nests of counting loops, in one more loop if count is
// above one. Each loop has width assignments among random variables.
func nests(count, depth, width, variables int) string {
	var text strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for v := range variables {
		fmt.Fprintf(&text, "v%d := %d;\n", v, v%3)
	}
	if count > 1 {
		text.WriteString("while rand < 0 do ")
	}
	text.WriteString("{\n")
	for n := range count {
		for d := range depth {
			fmt.Fprintf(&text, "i%d_%d := 0; while i%[1]d_%[2]d < 10 do {\n", n, d)
			for range width {
				fmt.Fprintf(&text, "v%d := v%d %c %d;\n", random.IntN(variables), random.IntN(variables), "+-*"[random.IntN(3)], 1+random.IntN(3))
			}
		}
		for d := depth - 1; d >= 0; d-- {
			fmt.Fprintf(&text, "i%d_%d := i%[1]d_%[2]d + 1 };\n", n, d)
		}
	}
	return text.String() + "}"
}

// shifts writes a loop in which a value needs a round for each variable.
func shifts(variables int) string {
	var start, body strings.Builder
	for v := range variables {
		fmt.Fprintf(&start, "v%d := 0; ", v)
		fmt.Fprintf(&body, "v%d := v%d; ", v, v+1)
	}
	return fmt.Sprintf("%s v%d := 1; while rand < 0 do { %s}", &start, variables, &body)
}

// conjuncts writes a guard that tests each variable in turn.
func conjuncts(variables int) string {
	var start, guard strings.Builder
	for v := range variables {
		fmt.Fprintf(&start, "v%d := rand; ", v)
		fmt.Fprintf(&guard, " && 0 < v%d", v)
	}
	return fmt.Sprintf("%s if true%s then skip else skip", &start, &guard)
}

func BenchmarkAnalyze(b *testing.B) {
	for _, shape := range [][2]string{
		{"depth10", nests(1, 10, 1000, 20)},
		{"depth10-3000vars", nests(1, 10, 700, 3000)},
		{"depth10-1800loops", nests(200, 9, 2, 1000)},
		{"depth50", nests(1, 50, 200, 100)},
		{"depth1000", nests(1, 1000, 7, 100)},
		{"shift5000", shifts(5000)},
		{"guard9000", conjuncts(9000)},
	} {
		program := parse(b, shape[1])
		b.Run(shape[0]+"/sign", benchmarkAnalyze(domain.Signs{}, program))
		b.Run(shape[0]+"/parity", benchmarkAnalyze(domain.Parities{}, program))
		b.Run(shape[0]+"/interval", benchmarkAnalyze(domain.Intervals{}, program))
	}
}

func benchmarkAnalyze[V any](d while.Domain[V], program while.Command) func(*testing.B) {
	return func(b *testing.B) {
		imprecise := 0.0
		for b.Loop() {
			for _, w := range analyze(b, d, program).Warnings {
				if w.Kind == while.Imprecise {
					imprecise++
				}
			}
		}
		b.ReportMetric(imprecise/float64(b.N), "imprecise/op")
	}
}

func BenchmarkParse(b *testing.B) {
	for _, shape := range [][2]string{
		{"10000commands", nests(1, 10, 1000, 20)},
		{"million-pluses", "x := 1" + strings.Repeat("+1", 1_000_000)},
		{"parentheses", "x := " + strings.Repeat("(", 300_000)},
		{"braces", strings.Repeat("{", 300_000)},
	} {
		file := source.NewFile("", shape[1])
		b.Run(shape[0], func(b *testing.B) {
			for b.Loop() {
				while.Parse(file)
			}
		})
	}
}

func BenchmarkMillionSteps(b *testing.B) {
	program := parse(b, "i := 0; while i < 500000 do i := i + 1")
	for b.Loop() {
		if _, err := (while.Machine{}).Run(b.Context(), program); err != nil {
			b.Fatal(err)
		}
	}
}
