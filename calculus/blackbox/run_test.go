package blackbox

import (
	"errors"
	"os"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/source"
)

// root is the top of the project. Paths of calculi start there.
const root = "../../"

func load(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(root + path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func read(t *testing.T, name, text string) *calculus.Calculus {
	t.Helper()
	c, faults := calculus.Read(source.NewFile(name, text))
	if c == nil {
		t.Fatalf("%v\n%s", faults, text)
	}
	return c
}

// outcome is "value : type", with the kind of an error in the place of what it prevents. The
// value is "_" in a calculus without steps.
func outcome(t *testing.T, c *calculus.Calculus, text string, precise bool) string {
	program := c.Check(source.NewFile("program", text), calculus.Config{Precise: precise, Fuel: 300})
	if program.Err() != nil {
		return kindOf(program.Err())
	}
	var result string
	for value, err := range program.Values(t.Context()) {
		result = value.String()
		if err != nil {
			result = kindOf(err)
		}
	}
	return result + " : " + program.Items[0].Type.String()
}

func kindOf(err error) string {
	diagnostic, ok := errors.AsType[*source.Diagnostic](err)
	switch {
	case ok:
		return string(diagnostic.Kind) + " error"
	case errors.Is(err, calculus.ErrNoSteps):
		return "_"
	}
	return err.Error()
}
