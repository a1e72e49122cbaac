package playground

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

const (
	lectureProgram   = `(\f:Int -> Int. f 1) (\x. x + 1)`
	forgetfulProgram = `((\x. x) :: Bool -> Bool :: ?) (\y. y)`

	derivationFits = `((e) => e.scrollWidth <= e.clientWidth && e.scrollHeight <= e.clientHeight)(document.getElementById("derivation-output"))`
)

func derivationFolds(t *testing.T, b browser) {
	p := b.openProgram(t, "derivation", `(\x:Int. x) true`)
	p.awaitText("#derivation .rule", "G-Var|G-Lam|G-Bool|G-App")
	p.awaitText(".conditions .bad", "✗ Bool <:♯ Int")
	p.focus(".proof .proof > button")
	p.awaitText(".at-cursor", `\|x:|Int|. x`)
	p.press(kb.Enter)
	p.awaitText("#derivation .rule", "G-Lam|G-Bool|G-App")
	p.click("#unfold-all")
	p.awaitText("#derivation .rule", "G-Var|G-Lam|G-Bool|G-App")
}

func stepperGoesBothWays(t *testing.T, b browser) {
	p := b.openProgram(t, "steps", `(𝜆𝑥. 𝑥 + (1 + 2)) true`)
	p.awaitPhrase("#step-count", "1 of")
	first := p.text(textOf(".current mark"))
	p.press(kb.End)
	p.awaitText(".current mark", "true :: ⟨Int⟩")
	p.awaitPhrase(".current p", "⟨Bool⟩ ∘ ⟨Int⟩ fails")
	p.awaitPhrase("#steps", "cast error")
	p.press(kb.Home, kb.ArrowRight)
	p.awaitPhrase("#step-count", "2 of")
	p.click("#step-back")
	p.awaitText(".current mark", first)
}

func whatFailedDoesNotLookDerived(t *testing.T, b browser) {
	p := b.openProgram(t, "derivation", `\x:Int. x x`)
	p.awaitText("#derivation .unfounded > .conclusion", "⊢ λx:Int. x x : ✗")
	p.awaitText("#derivation .failed > .conclusion", "x: Int ⊢ x x : ✗")
	p.awaitText("#derivation .derived > .conclusion", "x: Int ⊢ x : Int|x: Int ⊢ x : Int")
	p.awaitPhrase("#derivation-problems", "type error")
}

func theLectureDerivationShowsWhole(t *testing.T, b browser) {
	p := b.openProgram(t, "derivation", lectureProgram)
	for _, view := range []struct {
		act   func()
		shows string
	}{
		{func() {}, "dom♯ (Int → Int) = Int"},
		{func() { p.choose("#premises", "exact") }, "⟨Int⟩ ⊢ ? <:♯ Int"},
		{func() { p.click("#fold") }, "⟨Int⟩ ⊢ ? <:♯ Int"},
	} {
		view.act()
		p.settle()
		p.awaitPhrase("#derivation .conditions", view.shows)
		p.awaitText("#derivation .rule", "G-Var|G-Int|G-App|G-Lam|G-Var|G-Int|G-Arith|G-Lam|G-App")
		p.await(derivationFits)
		p.await(`parseFloat(getComputedStyle(document.querySelector("#derivation .conclusion")).fontSize) >= 16`)
	}
	p.await("!" + textOf("#derivation .conditions") + `.includes("dom♯")`)
	p.await(`document.getElementById("workbench").offsetHeight < innerHeight / 7`)
}

func pairsForgetWhatExactEvidenceKeeps(t *testing.T, b browser) {
	p := b.openProgram(t, "steps", forgetfulProgram)
	p.choose("#evidence", "both")
	p.settle()
	p.press(kb.End)
	p.awaitPhrase(".track:first-child", "cast error")
	p.awaitPhrase(".track:last-child .current", "✓ value")

	p.choose("#evidence", "exact")
	p.click("#proofs")
	p.text("document.activeElement.blur()")
	p.press(kb.Home)
	p.awaitPhrase(".track:first-child .conditions", "⟨Bool → Bool⟩")
	first := p.text(textOf(".track:first-child .conclusion"))
	p.press(kb.ArrowRight, kb.ArrowRight, kb.ArrowRight)
	p.await(textOf(".track:first-child .conclusion") + " !== " + asJSON(first))
	p.choose("#evidence", "hidden")
	p.settle()
	p.await("!" + textOf(".track:first-child") + `.includes("⟨")`)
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

func pairsSayWhatTheyDoNotCover(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"pane": "steps", "program": "fst (1, 2)", "evidence": "both"}))
	p.awaitPhrase(".track:first-child .current", "fst")
	p.awaitPhrase(".track:last-child .problem", "error")
}

func aTallDerivationIsFolded(t *testing.T, b browser) {
	p := b.openProgram(t, "derivation", strings.Repeat("1 + ", 200)+"1")
	p.awaitPhrase("#derivation .premises", "⋮")
	p.await(derivationFits)
}
