package render_test

import (
	"strings"
	"testing"
	"unicode"

	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
)

func FuzzDiagnosticsCannotControlTheTerminal(f *testing.F) {
	for _, text := range []string{"1 + \x1b[31m", "-- \x1b]0;x\a\ntrue 1 -- \x1b", "let f x = x\nf 1 -- \u202e\u009b", "\"\b\x00"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		checked := builtin.Language{}.Check(source.NewFile(text, text))
		for _, d := range append(checked.Diagnostics, checked.Warnings...) {
			drawn := render.Style{}.Diagnostic(d)
			if strings.ContainsFunc(drawn, func(r rune) bool { return r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) }) {
				t.Errorf("%q", drawn)
			}
		}
	})
}
