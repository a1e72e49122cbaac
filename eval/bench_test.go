package eval_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"example.com/agt/eval"
)

func benchmarkRun(b *testing.B, name, text string) {
	b.Run(name, func(b *testing.B) {
		program := derive(text)
		b.ReportAllocs()
		for b.Loop() {
			if _, err := (eval.Config{}).Run(b.Context(), program); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkFib32(b *testing.B) {
	for _, param := range []string{"Int", "?"} {
		for _, result := range []string{"Int", "?"} {
			benchmarkRun(b, param+"->"+result,
				fmt.Sprintf("let rec fib (n: %s) : %s = if n < 2 then n else fib (n - 1) + fib (n - 2); fib 32", param, result))
		}
	}
}

// B/op is all that the ten million calls allocate.
func BenchmarkEvenOdd(b *testing.B) {
	benchmarkRun(b, "direct", fmt.Sprintf(evenOdd, 10_000_000))
	benchmarkRun(b, "continuations", fmt.Sprintf(evenOddWithContinuations, 10_000_000))
}

func BenchmarkSumOfList(b *testing.B) {
	for _, length := range []int{10_000, 100_000, 1_000_000} {
		benchmarkRun(b, fmt.Sprint(length), fmt.Sprintf(sumOfList, length))
	}
}

// The record is cast as a whole, and then each field is read through "?".
func BenchmarkWideRecord(b *testing.B) {
	for _, width := range []int{1_000, 10_000, 100_000} {
		var values, fields, reads strings.Builder
		for i := range width {
			fmt.Fprintf(&values, "x%d = 1, ", i)
			fmt.Fprintf(&fields, "x%d: Int, ", i)
			fmt.Fprintf(&reads, "r.x%d; ", i)
		}
		benchmarkRun(b, fmt.Sprint(width), fmt.Sprintf("let r = {%s} :: ? :: {%s} :: ?; %s", &values, &fields, &reads))
	}
}

// The programs that the command bench sets beside their peers, here for profiling.
func BenchmarkWorkloads(b *testing.B) {
	for _, name := range []string{"tak", "ackermann", "church", "sort", "records"} {
		text, err := os.ReadFile("../bench/programs/" + name + ".agt")
		if err != nil {
			b.Fatal(err)
		}
		benchmarkRun(b, name, string(text))
	}
}
