package hint

import (
	"strings"

	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// Minuses warns of each comment that looks like two minus signs, as in "x--2".
// WHILE has the same comments, and so the same slip.
func Minuses(file *source.File) (warnings []*source.Diagnostic) {
	text := file.Text()
	for offset := 0; len(warnings) < source.MaxDiagnostics; {
		found := strings.Index(text[offset:], "--")
		if found < 0 {
			break
		}
		start := offset + found
		code := text[strings.LastIndexByte(text[:start], '\n')+1 : start]
		comment, _, _ := strings.Cut(text[start:], "\n")
		offset = start + len(comment)
		if trimmed := strings.TrimSpace(code); trimmed == "" || strings.HasSuffix(trimmed, ";") {
			continue
		}
		dashes, touches := file.Span(start, start+len("--")), !strings.HasSuffix(code, " ") && !strings.HasSuffix(code, "\t")
		warning := source.Errorf(source.Syntax, dashes, "`--` starts a comment, so the rest of this line is not read")
		switch {
		case startsOperand(dashes, touches):
			warning.Fix("for two minus signs, put a space between them", source.Edit{Span: dashes, Text: "- -"})
		case touches && comment == "--;":
			warning.Hintf("there is no operator that decrements")
		default:
			continue
		}
		warnings = append(warnings, warning.Fix("if a comment is meant, put a space after the `--`", source.Edit{Span: dashes, Text: "-- "}))
	}
	return warnings
}

// startsOperand reports whether a number comes right after the dashes. If they
// touch the code, so may a bracket or a name that has been used not long before.
func startsOperand(dashes source.Span, touches bool) bool {
	file := dashes.File
	if dashes.End == len(file.Text()) || file.Text()[dashes.End] == '-' {
		return false
	}
	switch next := token.At(file, dashes.End); {
	case next.Start > dashes.End:
		return false
	case next.Kind == token.Integer:
		return file.SkipWord(next.End) == next.End
	case next.Kind == token.Name:
		return touches && strings.Contains(file.Text()[max(dashes.Start-2<<10, 0):dashes.Start], next.Value)
	default:
		return touches && next.Is("(")
	}
}
