package analysis_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/agt/cmd/internal/analysis"
	"example.com/agt/source"
)

func Example() {
	file := source.NewFile("", "x := rand; if 0 < x then y := 1 / x else {}; while true do skip")
	result, _ := analysis.Analyze(context.Background(), analysis.Sign, file)
	result.Annotate(context.Background(), os.Stdout, analysis.Invariant.String)
	fmt.Println(result.Final.Variables[0].Value)
	// Output:
	// -- {x: unset, y: unset}
	// x := rand;
	// -- {x: any, y: unset}
	// if 0 < x then
	//   -- {x: pos, y: unset}
	//   y := 1 / x
	// else {
	// };
	// -- {x: any, y: posz or unset}
	// while true do
	//   -- {x: any, y: posz or unset}
	//   skip
	// -- unreachable
	// none
}

func TestManyVariablesListOnlyChanges(t *testing.T) {
	for variables, want := range map[int]int{analysis.MaxListed: analysis.MaxListed, analysis.MaxListed + 1: 1} {
		var text strings.Builder
		for v := range variables {
			fmt.Fprintf(&text, "v%d := %[1]d;", v)
		}
		result, _ := analysis.Analyze(t.Context(), analysis.Interval, source.NewFile("", text.String()))
		points := slices.Collect(result.Points)
		first, last := points[0], points[variables]
		if len(first.Variables) != variables || first.ChangesOnly || len(result.Final.Variables) != variables {
			t.Errorf("the start is %v and the end %v", first, result.Final)
		}
		if len(last.Variables) != want || last.ChangesOnly != (want == 1) {
			t.Errorf("with %d variables, the last point is %v", variables, last)
		}
	}
}

func TestFailures(t *testing.T) {
	if result, _ := analysis.Analyze(t.Context(), analysis.Parity, source.NewFile("", "x :=")); len(result.Diagnostics) != 1 {
		t.Errorf("got %v, want a syntax error", result.Diagnostics)
	}
	skip := source.NewFile("", "skip")
	if _, err := analysis.Analyze(t.Context(), "octagon", skip); err == nil {
		t.Error("an unknown domain was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	result, _ := analysis.Analyze(ctx, analysis.Sign, skip)
	cancel()
	if err := result.Annotate(ctx, io.Discard, analysis.Invariant.String); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
