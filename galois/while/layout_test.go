package while_test

import (
	"strings"
	"testing"

	"example.com/agt/galois/while"
	"example.com/agt/source"
)

func oneLine(program while.Node) string {
	return strings.Join(strings.Fields(while.Format(program)), " ")
}

func TestLayoutWarningsAndTheirEdits(t *testing.T) {
	for text, mended := range map[string]string{
		"while a < 1 do\n  x := 1;\n  y := 2;\n  z := 3;\nskip":              "while a < 1 do { x := 1; y := 2; z := 3 }; skip",
		"while a < 1 do\n\tx := 1;\n\ty := 2":                                "while a < 1 do { x := 1; y := 2 }",
		"while a < 1 do\n  x := 1; y := 2":                                   "while a < 1 do { x := 1; y := 2 }",
		"while (a < 1) do x := 1;\n               y := 2":                    "while a < 1 do { x := 1; y := 2 }",
		"a := 0; while a < 1 do -- do\n  x := 1;\n  y := 2":                  "a := 0; while a < 1 do { x := 1; y := 2 }",
		"if true then\n  skip\nelse\n  x := 1;\n  y := 2":                    "if true then skip else { x := 1; y := 2 }",
		"while true do\n  while false do\n    x := 1;\n    y := 2":           "while true do while false do { x := 1; y := 2 }",
		"while true do\n  while false do\n    x := 1;\n  y := 2":             "while true do { while false do x := 1; y := 2 }",
		"while true do\n  while false do { x := 1 };\n  y := 2":              "while true do { while false do { x := 1 }; y := 2 }",
		"if true then skip\nelse if true then skip\nelse\n  skip;\n  y := 2": "if true then skip else if true then skip else { skip; y := 2 }",
		"x := 1--2": "x := 1 - -2",
	} {
		program := parse(t, text)
		warnings := while.LayoutWarnings(program)
		if len(warnings) != 1 {
			t.Errorf("%q: got %v", text, warnings)
			continue
		}
		edited := parse(t, program.Span.File.Apply(warnings[0].Fixes[0].Edits...).Text())
		if left := while.LayoutWarnings(edited); oneLine(edited) != mended || len(left) > 0 {
			t.Errorf("%q: the edit gives %s, and %v", text, oneLine(edited), left)
		}
	}
	if warnings := while.LayoutWarnings(parse(t, "x := 1; while not -x < 0 do skip")); len(warnings) != 1 {
		t.Errorf("a `not` that is never set gave %v", warnings)
	}
}

func TestHonestLayoutsGetNoWarning(t *testing.T) {
	texts := readExamples(t)
	for _, text := range []string{
		"while a < 1 do x := 1; y := 2",
		"while a < 1 do\n  x := 1;\ny := 2",
		"while a < 1 do\nx := 1;\ny := 2",
		"  while a < 1 do\n    x := 1;\n  y := 2",
		"while a < 1 do {\n  x := 1\n};\n  y := 2",
		"( while a < 1 do\n  x := 1;\n  y := 2 )",
		"if true then { while a < 1 do x := 1;\n  y := 2 } else skip",
		"not := 1; x := not - 1",
	} {
		texts[text] = text
	}
	for name, text := range texts {
		program := parse(t, text)
		if warnings := append(while.LayoutWarnings(program), while.LayoutWarnings(parse(t, while.Format(program)))...); len(warnings) > 0 {
			t.Errorf("%q: %v", name, warnings[0])
		}
	}
}

func TestEditsMendSyntaxErrors(t *testing.T) {
	for text, want := range map[string]string{
		"x = 1":                               "x := 1",
		"x := 1\ny := 2":                      "x := 1; y := 2",
		"while true do {} skip":               "while true do { }; skip",
		"while x := 1 do skip":                "while x = 1 do skip",
		"if x := 1 then skip; else skip":      "if x = 1 then skip else skip",
		"while (true & true | false){ skip }": "while true && true || false do { skip }",
		"if x < 1{ skip } else skip":          "if x < 1 then { skip } else skip",
	} {
		file := source.NewFile("", text)
		for range 4 {
			if _, errors := while.Parse(file); len(errors) > 0 && len(errors[0].Fixes) > 0 {
				file = file.Apply(errors[0].Fixes[0].Edits...)
			}
		}
		if got := oneLine(parse(t, file.Text())); got != want {
			t.Errorf("%q became %s", text, got)
		}
	}
}
