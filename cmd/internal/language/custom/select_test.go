package custom_test

import (
	"errors"
	"io/fs"
	"testing"

	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/examples/calculi"
	"example.com/agt/source"
)

func open(path string) (*source.File, error) {
	switch path {
	case "week/mine.rules":
		file, _ := calculi.File("stlc")
		return file, nil
	case "week/faulty.rules":
		return source.NewFile(path, "term e ::="), nil
	case "week/secret.rules":
		return nil, fs.ErrPermission
	}
	return nil, fs.ErrNotExist
}

func choose(text string) (choice string, warning *source.Diagnostic) {
	l, err := custom.Select(source.NewFile("week/a.agt", text), builtin.Language{}, open)
	if _, faulty := errors.AsType[custom.Faults](err); faulty {
		return "faults", nil
	}
	switch usual, stays := l.(builtin.Language); {
	case !stays:
		return "calculus", nil
	case usual.Warning != nil:
		return "warning", usual.Warning
	}
	return "built-in", nil
}

func TestTheFirstLine(t *testing.T) {
	const both, onlyBuiltIn, onlyLists = "if true then 1 else false", "let x = 1; x", "nil[Int]"
	for text, want := range map[string]string{
		"-- calculus: lists\n" + onlyLists:                 "calculus",
		"\uFEFF--calculus:lists \r\n" + onlyLists:          "calculus",
		"-- calculus: lists\ncons(1,":                      "calculus", // half typed
		"-- calculus: stlc\n1 + true":                      "calculus",
		"-- calculus: mine.rules\n" + both:                 "calculus",
		"-- calculus: gallery:stlc\n" + both:               "calculus",
		"-- calculus: stlc\n" + both:                       "warning",
		"-- calculus: stlc":                                "warning",
		"-- calculus: stlc\n" + onlyBuiltIn + " + true":    "warning",
		"-- calculus: mine.rules\n" + onlyBuiltIn:          "warning",
		"-- calculus: GTLC\n" + both:                       "warning",
		"-- calculus: secret.rules\n" + both:               "warning",
		"-- calculus: faulty.rules\n" + both:               "warning",
		"-- calculus: faulty.rules\n" + onlyLists:          "faults",
		"-- calculus: the simply typed one\n" + both:       "built-in",
		"-- calculus:\n" + both:                            "built-in",
		"-- lecture 3\n-- calculus: lists\n" + onlyBuiltIn: "built-in",
	} {
		if got, _ := choose(text); got != want {
			t.Errorf("%q: %s, want %s", text, got, want)
		}
	}
}

func TestTheFixSelectsTheCalculus(t *testing.T) {
	_, warning := choose("-- calculus: stlc\n1 + 1")
	if got, _ := choose(warning.Span.File.Apply(warning.Fixes[0].Edits...).Text()); got != "calculus" {
		t.Errorf("after the fix: %s", got)
	}
}
