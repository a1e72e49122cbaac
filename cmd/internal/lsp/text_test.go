package lsp

import (
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"example.com/agt/source"
)

// The editor here keeps its text as runes, and counts lines as the protocol says.
func TestEditsKeepInStepWithTheEditor(t *testing.T) {
	random, pieces := rand.New(rand.NewPCG(1, 2)), []string{"", "\r", "\n", "\r\n", "a", "𝜆", byteOrderMark}
	var shown []rune
	place := func(i int) (p protocol.Position) {
		for j, r := range shown[:i] {
			switch {
			case r == '\n' && j > 0 && shown[j-1] == '\r':
			case r == '\n' || r == '\r':
				p = protocol.Position{Line: p.Line + 1}
			default:
				p.Character += uint32(utf16.RuneLen(r))
			}
		}
		return p
	}
	outsideLineEnd := func(i int) int {
		if 0 < i && i < len(shown) && shown[i-1] == '\r' && shown[i] == '\n' {
			return i + 1
		}
		return i
	}
	for range 200 {
		shown = nil
		known := newText("a.agt", "")
		for range 20 {
			start := outsideLineEnd(random.IntN(len(shown) + 1))
			end := outsideLineEnd(min(start+random.IntN(2), len(shown)))
			change := protocol.TextDocumentContentChangePartial{Range: protocol.Range{Start: place(start), End: place(end)}, Text: pieces[random.IntN(len(pieces))]}
			before := string(shown)
			shown, known = slices.Replace(shown, start, end, []rune(change.Text)...), known.changed(&change)
			if known.Text() != source.NewFile("", string(shown)).Text() || known.position(len(known.Text())) != place(len(shown)) {
				t.Fatalf("%+v makes %q into %q, but the server has %q", change, before, string(shown), known.Text())
			}
		}
	}
}
