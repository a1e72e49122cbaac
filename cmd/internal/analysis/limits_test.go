package analysis

import (
	"fmt"
	"strings"
	"testing"

	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/source"
)

func TestLargeProgramsAreRefusedBeforeTheyAreParsed(t *testing.T) {
	var distinct strings.Builder
	for i := range maxVariables {
		fmt.Fprintf(&distinct, "v%d := rand;", i)
	}
	for text, want := range map[string]string{
		distinct.String(): "variables",
		strings.Repeat("x ≔ 1; skip;", maxCommands/2-1) + "if true then skip": "commands",
	} {
		if d := checkSize(source.NewFile("", text)); d != nil {
			t.Errorf("at the limit: %v", d)
		}
		result, err := Analyze(t.Context(), Sign, source.NewFile("", text+" one := ("))
		if err != nil || len(result.Diagnostics) != 1 || result.Diagnostics[0].Kind != source.Limit || !strings.HasSuffix(result.Diagnostics[0].Message, want) {
			t.Errorf("past the limit on %s: %v, %v", want, result.Diagnostics, err)
		}
	}
}

func TestWorkIsLimited(t *testing.T) {
	program, _ := while.Parse(source.NewFile("", "x := 0; while x < 9 do x := x"+strings.Repeat(" + 1", 100)))
	for operations, enough := range map[int]bool{100: false, 10_000: true} {
		found, limit, err := analyzeWithin(t.Context(), operations, domain.Intervals{}, program)
		if err != nil || (found != nil) != enough || (limit == nil) != enough {
			t.Errorf("with %d operations: %v, %v", operations, limit, err)
		}
	}
}
