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

func aPresentersKeysAlwaysStep(t *testing.T, b browser) {
	p := b.openProgram(t, "steps", "1 + 2 + 3 + 4 + 5 + 6")
	p.awaitText("#step-count", "1 of 6")
	for _, touched := range []string{"#evidence", "#step-slider", "#proofs", "#examples", "#join", editor, "#tab-steps"} {
		p.focus(touched)
		p.press(kb.PageDown, kb.PageDown, kb.PageUp)
		p.awaitText("#step-count", "2 of 6")
		if touched != editor && touched != "#tab-steps" { // which need their arrows
			p.press(kb.ArrowRight)
			p.awaitText("#step-count", "3 of 6")
			p.press(kb.ArrowLeft)
		}
		p.press(kb.PageUp)
		p.awaitText("#step-count", "1 of 6")
	}
	p.awaitValue("#evidence", "exact")
	p.awaitValue("#join", "paper")
}

func aFirstLineLeavesOnlyExactEvidence(t *testing.T, b browser) {
	p := b.open(t, link(map[string]any{"pane": "steps", "program": "-- calculus: gallery:stlc\n1 + 1", "evidence": "both", "proofs": true}))
	p.awaitValue("#evidence", "exact")
	p.awaitPhrase(".track .reduction", "by the rule")
	p.settle()
	shown := p.text(`document.getElementById("steps").innerText`)
	for _, wrong := range []string{"Pairs of types", "too large", "Derivation", "No answer"} {
		if strings.Contains(shown, wrong) {
			t.Errorf("%q is in: %s", wrong, shown)
		}
	}
	p.focus(editor)
	p.press(kb.Enter)
	p.await(`document.getElementById("proofs").checkVisibility()`)
}

func bothRunsHaveHeadingsOnAPhone(t *testing.T, b browser) {
	p := b.openOn(t, phone, link(map[string]string{"pane": "steps", "program": forgetfulProgram, "evidence": "both"}))
	p.await(`/Exact evidence[^]*Pairs of types/.test(document.getElementById("tracks").innerText)`)
}

func bothRunsAreSaved(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"pane": "steps", "program": forgetfulProgram, "evidence": "both"}))
	p.settle()
	p.press(kb.End)
	_, trace := p.download("#save-trace button")
	exact, pairs, _ := strings.Cut(trace, "Pairs")
	if !strings.Contains(exact, "cast error") || !strings.Contains(pairs, "Cast") || strings.Contains(pairs, "cast error") {
		t.Errorf("it saves %s", trace)
	}

	p.click("#proofs")
	_, proofs := p.download(`#save-step [value="latex"]`)
	if exact, pairs, _ = strings.Cut(proofs, "Pairs"); !strings.Contains(exact, "G-App") || !strings.Contains(pairs, "G-Lam") || strings.Contains(pairs, "G-App") {
		t.Errorf("the runs end on an application and on a function, but it saves %s", proofs)
	}
}
