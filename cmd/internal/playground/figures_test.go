package playground

import (
	"strings"
	"testing"
)

const (
	lectureProgram   = `(\f:Int -> Int. f 1) (\x. x + 1)`
	forgetfulProgram = `((\x. x) :: Bool -> Bool :: ?) (\y. y)`
)

func whatFailedDoesNotLookDerived(t *testing.T, b browser) {
	p := b.openProgram(t, "derivation", `\x:Int. x x`)
	p.awaitText("#derivation .unfounded > .conclusion", "⊢ λx:Int. x x : ✗")
	p.awaitText("#derivation .failed > .conclusion", "x: Int ⊢ x x : ✗")
	p.awaitText("#derivation .derived > .conclusion", "x: Int ⊢ x : Int|x: Int ⊢ x : Int")
	p.awaitPhrase("#derivation-problems", "type error")
}

func figuresDownload(t *testing.T, b browser) {
	p := b.openProgram(t, "derivation", "let one = 1; "+lectureProgram)
	p.awaitPhrase("#derivation .rule", "G-App")
	for _, want := range []struct{ key, button, name, text string }{
		{"2", `#save-derivation [value="svg"]`, "derivation.svg", "G-App"},
		{"2", `#save-derivation [value="latex"]`, "derivation.tex", `\inferrule`},
		{"3", `#save-trace button`, "trace.tex", `\end{document}`},
		{"4", `#save-lattice button`, "lattice.svg", "</svg>"},
	} {
		p.press(want.key)
		if name, text := p.download(want.button); name != want.name || !strings.Contains(text, want.text) {
			t.Errorf("%s saves %s, with %.200s", want.button, name, text)
		}
	}
}
