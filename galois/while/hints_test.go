package while_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/agt/galois/while"
	"example.com/agt/source"
)

// Each slip has a part of its first hint, and the program that the edits lead to, if there are any.
var slips = []struct{ text, hint, mended string }{
	{"x := 3; while x > 0 do begin x := x - 1 end", "no word begins", "x := 3; while x > 0 do { x := x - 1 }"},
	{"if a < 1 then begin end := 1; y := end; end else skip", "no word begins", "if a < 1 then { end := 1; y := end; } else skip"},
	{"while true do x := 1; y := 2 od; z := 3", "no word begins", "while true do { x := 1; y := 2 }; z := 3"},
	{"while true do if true then x := 1 else skip; y := 2; od", "no word begins", "while true do { if true then x := 1 else skip; y := 2; }"},
	{"if true then x := 1 else y := 1; z := 1 fi", "no word begins", "if true then { x := 1 } else { y := 1; z := 1 }"},
	{"while true do if true then skip end if end while", "no word begins", "while true do { if true then { skip } else skip }"},
	{"while true do while true do skip; skip od", "no word begins", ""},
	{"x := 1 end := 2", "separated", "x := 1; end := 2"},
	{"if true then skip elif false then skip else skip", "`else if`", "if true then skip else if false then skip else skip"},
	{"begin skip", "no word begins", ""},
	{"WHILE true DO skip END", "lower case", "while true do { skip }"},
	{"If x < 1 Then Skip Else Do := 1", "lower case", "if x < 1 then skip else Do := 1"},
	{"WHILE (x < 1) DO (x := 1; y := 2)", "lower case", "while (x < 1) do (x := 1; y := 2)"},
	{"for i := 1 to 3 do skip", "no `for`", "i := 1; while i <= 3 do { skip; i := i + 1 }"},
	{"while true do for i := 1 to n do {}", "no `for`", "while true do { i := 1; while i <= n do { {}; i := i + 1 } }"},
	{"for i := 1 to 3 do x := 1; y := 2 end", "no `for`", ""},
	{"for", "no `for`", ""},
	{"x := 0; repeat x := x + 1 until x > 3", "no `repeat`", "x := 0; x := x + 1; while not (x > 3) do x := x + 1"},
	{"repeat x := 1; y := 2 until true", "no `repeat`", ""},
	{"read x; read(y)", "no input", "x := rand; y := rand"},
	{"read x, y", "no input", ""},
	{"write x", "output", ""},
	{"print(x)", "output", ""},
	{"assert x > 0", "no assertions", ""},
	{"while true do break", "no jumps", ""},
	{"var x := 1", "no declaration", "x := 1"},
	{"int x", "no declaration", ""},
	{"frob x", "a command is", ""},
	{"x := 1;\nx--;\ny := 2", "starts a comment", "x := 1;\nx := x - 1;\ny := 2"},
	{"{ x++ }", "no `++`", "{ x := x + 1 }"},
	{"y := x--;\nz := 2", "starts a comment", ""},
	{"x := 1--one\ny := 2", "separated", "x := 1;--one\ny := 2"},
	{"if True then skip else skip", "`true`", "if true then skip else skip"},
	{"while tt && not (ff) do skip", "`true`", "while true && not (false) do skip"},
	{"if true then x := 1; y := 2", "else skip", "if true then x := 1 else skip; y := 2"},
	{"if true then x := 1; y := 2 else skip", "braces", ""},
	{"if true then x := 1; y := 2 fi", "braces", ""},
}

// followHints makes the first edit of the first error, for as long as there is one.
func followHints(t *testing.T, file *source.File) (*source.File, []*source.Diagnostic) {
	for range 20 {
		_, errors := while.Parse(file)
		if len(errors) == 0 || len(errors[0].Fixes) == 0 {
			return file, errors
		}
		file = file.Apply(errors[0].Fixes[0].Edits...)
	}
	t.Fatalf("the hints lead round in a circle, to %q", file.Text())
	return nil, nil
}

func TestFollowingTheHintsMendsEachSlip(t *testing.T) {
	for _, slip := range slips {
		file := source.NewFile("", slip.text)
		_, errors := while.Parse(file)
		if len(errors) == 0 || !strings.Contains(strings.Join(errors[0].Hints, "\n"), slip.hint) {
			t.Errorf("%q: no hint has %q", slip.text, slip.hint)
		}
		mended, left := followHints(t, file)
		if slip.mended == "" && mended != file || slip.mended != "" && (mended.Text() != slip.mended || len(left) > 0) {
			t.Errorf("%q: the edits lead to %q, with errors %v", slip.text, mended.Text(), left)
		}
	}
}

// Slips are spliced into one another, which gives inputs that no hint was written for.
func TestEditsComeToAnEndOnSlipsThatNobodyForesaw(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	cut := func() (before, after string) {
		text := slips[random.IntN(len(slips))].text
		at := random.IntN(len(text) + 1)
		return text[:at], text[at:]
	}
	for range 5000 {
		before, _ := cut()
		_, after := cut()
		followHints(t, source.NewFile("", before+after))
	}
}
