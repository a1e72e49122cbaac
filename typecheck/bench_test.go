package typecheck_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/agt/source"
	"example.com/agt/typecheck"
)

func benchmarkCheck(b *testing.B, text string) {
	file := source.NewFile("bench.agt", text)
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		if err := (typecheck.Config{}).Check(file).Err(); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkDefinitions(b *testing.B) {
	var text strings.Builder
	text.WriteString("let f0 = \\x:Int. x;\n")
	for i := 1; i < 20_000; i++ {
		fmt.Fprintf(&text, "let f%d = \\x:Int. (\\g:Int -> ?. \\y:?. if x < %[1]d then g y else (f%d (x + 1) :: ?)) (\\z:Int. z * 2) x;\n", i, i-1)
	}
	benchmarkCheck(b, text.String())
}

// The time for each field should not grow with the width.
func BenchmarkWideRecord(b *testing.B) {
	for _, width := range []int{1_000, 10_000, 100_000} {
		var values, fields strings.Builder
		for i := range width {
			fmt.Fprintf(&values, "x%d = 1, ", i)
			fmt.Fprintf(&fields, "x%d: ?, ", i)
		}
		text := fmt.Sprintf("let r = {%s}; if true then r else r :: {%s?}", &values, &fields)
		b.Run(fmt.Sprint(width), func(b *testing.B) { benchmarkCheck(b, text) })
	}
}
