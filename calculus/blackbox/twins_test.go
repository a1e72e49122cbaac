package blackbox

import (
	"fmt"
	"path"
	"strings"
	"testing"

	"example.com/agt/calculus/laws"
)

const (
	gallery = "examples/calculi/"
	own     = "calculus/blackbox/testdata/calculi/"
)

// The quick ones come first.
var originals = []string{
	gallery + "lists", gallery + "system-f", gallery + "data", gallery + "effects", gallery + "records", gallery + "references",
	own + "packed-effects", gallery + "option", gallery + "security", gallery + "constants", "calculus/testdata/corners",
	gallery + "stlc-functions", "calculus/testdata/bounds", gallery + "numbers", own + "finally", gallery + "secure",
}

func TestTwins(t *testing.T) {
	for i, original := range originals[:howMany(2, len(respellings), len(originals))] {
		for j := range howMany(1, 1, len(respellings)) {
			respelling := respellings[(i+j)%len(respellings)]
			respell(t, path.Base(original)+"/"+respelling.name, load(t, original+".rules"), respelling.apply)
		}
	}
	for seed := range howMany(0, 0, 3) {
		for _, respelling := range respellings {
			respell(t, fmt.Sprintf("sound-%02d/%s", seed, respelling.name), soundCalculus(seed), respelling.apply)
		}
	}
}

func respell(t *testing.T, name, text string, respelling func(string) string) {
	twin := respelling(text)
	if twin != inEachRule()(text) {
		t.Run(name, func(t *testing.T) { mustAgree(t, text, twin) })
	}
}

func TestTwinsInFiles(t *testing.T) {
	if !isLong() {
		t.Skip("compares whole calculi; set AGT_LONG_TESTS=1")
	}
	for twin, original := range map[string]string{gallery + "stlc-functions": gallery + "stlc", own + "two-clauses": gallery + "paper"} {
		t.Run(path.Base(twin), func(t *testing.T) { mustAgree(t, load(t, original+".rules"), load(t, twin+".rules")) })
	}
}

// Each of these is the least that shows one way in which twins can differ.
func TestTwinsInOneRule(t *testing.T) {
	if testing.Short() {
		t.Skip("TestTwins has the same law")
	}
	const application = "e1 : T1 -> T2    e2 : T1"
	for _, c := range []struct{ name, calculus, written, respelled string }{
		{"alias-then-subtype", own + "boxes", "e : S    S <: Unit", "e : T    S = T    S <: Unit"},
		{"alias-then-function", own + "boxes", application, "e1 : S    U = S    e2 : T1    T1 = dom(U)    T2 = cod(U)"},
		{"operand-of-a-constant", own + "boxes", application, "e1 : S    T1 -> T2 = S    e2 : U    T1 = U"},
		{"shared-through-a-function", own + "boxes", "e1 : Box T    e2 : T", "e1 : S    T = content(S)    e2 : T"},
		{"annotation-last", own + "boxes", "Box T = U    e : T", "e : T    Box T = U"},
		{"alias-as-result", own + "boxes", "e : T\n  ------------------ Box\n  box[U] e : U", "e : T    S = U\n  ---\n  box[U] e : S"},
		{"chain-from-the-top", gallery + "secure", "Low <: Mid\n\n  Mid <: High", "Mid <: High\n\n  Low <: Mid"},
		{"equation-then-subtype", own + "equation-then-subtype", "t : S    S <: U", "t : U"},
		{"substitutions-at-once", own + "swap", "forall X. forall Y. T[Y/X, X/Y]", "forall Y. forall X. T"},
	} {
		t.Run(c.name, func(t *testing.T) {
			text := load(t, c.calculus+".rules")
			if !strings.Contains(text, c.written) {
				t.Fatalf("%s has no %q", c.calculus, c.written)
			}
			mustAgree(t, text, strings.Replace(text, c.written, c.respelled, 1))
		})
	}
}

func mustAgree(t *testing.T, text, twin string) {
	saveIfFailed(t, twin)
	mustHold(t, laws.Agrees(read(t, "the original", text), read(t, "its twin", twin)), 150)
}
