package playground

import (
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"example.com/agt/examples/calculi"
)

const rulesEditor = "#rules-editor textarea"

func rulesAreGradualizedAsOneTypes(t *testing.T, b browser) {
	const rules = "type T ::= Unit\nterm e ::= u | drop e\nrules\n  u : Unit\n"
	p := b.open(t, link(map[string]string{"pane": "calculus", "rules": rules, "term": "drop u"}))
	p.awaitPhrase("#rules-editor .problems", "drop e") // a form without a rule
	p.awaitText("#term-output", "")
	p.focus(rulesEditor)
	p.text("document.activeElement.setSelectionRange(999, 999)")
	p.press(kb.Enter, "  e : Unit", kb.Enter, "--- Drop", kb.Enter, "drop e : Unit")
	p.awaitPhrase("#rules-output .premises", "T ∼ Unit")
	p.awaitText("#term-output", "well typed : Unit")
	if name, text := p.download(`#save-rules [value="svg"]`); name != "rules.svg" || !strings.Contains(text, "G-Drop") {
		t.Errorf("it saves %s, with %.200s", name, text)
	}

	p.click("#by-hand")
	p.awaitPhrase("#rules-output .rule", "G-Drop (by hand)")
	p.click("#copy-link")
	p = b.open(t, p.text("location.hash"))
	p.awaitPhrase("#rules-output .rule", "G-Drop (by hand)")
	p.awaitValue("#term-editor textarea", "drop u")
}

func theOtherPanesUseACalculus(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"pane": "calculus", "program": "6 * 7", "s": "Ref ?", "t": "Ref Int"}))
	p.choose("#calculi", "references")
	p.awaitPhrase("#term-output", "cast error")
	p.awaitPhrase("#rules-output .reduction", "where read a ↦ v")
	p.click("#custom")
	p.click("#tab-derivation")
	p.awaitPhrase("#derivation .conclusion", "ref 1 : Ref Int")
	p.press("3")
	p.awaitPhrase("#step-count", "1 of")
	p.awaitPhrase(".track .current .reduction", "ref v  ⟶  a")
	p.click("#step-forward")
	p.awaitPhrase(".track .current", "↦ 1")
	p.press("4")
	p.awaitPhrase("#lattice-output", "Static guarantee: held")
	p.press("5")
	p.awaitPhrase("#relations-output", "S ⊓ TRef Int")
	p.press("1")
	p.click("#own-calculus")
	p.awaitText("#run .items li", "42 : Int")
}

func aCalculusWithRowsAndBindersIsShown(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"pane": "calculus"}))
	p.choose("#calculi", "system-f")
	p.awaitPhrase("#term-output", "4 : Int")
	p.await(`[...document.querySelectorAll("#term-editor .keyword")].some((word) => word.textContent === "unpack")`)
	p.click("#custom")
	p.click("#tab-derivation")
	p.awaitPhrase("#derivation", "X ⊢ 1 : Int")

	records, _ := calculi.File("records")
	p = b.open(t, link(map[string]any{"pane": "guarantee", "custom": true, "rules": records.Text(), "term": `(\r:{x: Int}. r.y) {x = 1, y = 2}`}))
	p.click(`#guarantee [title="open the row"]`)
	p.awaitPhrase("#version-outcome", "2 : ?")
}

func aLawObjectsToACalculus(t *testing.T, b browser) {
	stlc, _ := calculi.File("stlc")
	rules := regexp.MustCompile(`.*if false then .*~>.*`).ReplaceAllString(stlc.Text(), "")
	p := b.open(t, link(map[string]string{"pane": "calculus", "rules": rules}))
	p.awaitPhrase("#calculus-laws", "progress, preservation")
	p.click("#check-calculus")
	p.awaitPhrase("#calculus-laws summary", "progress ✗ Refuted")
	p.click("#check-calculus")
	p.awaitPhrase("#calculus-laws", "Stopped.")
	p.click("#calculus-laws .action")
	p.awaitPhrase("#step-count", "1 of")
	p.press(kb.End)
	p.awaitPhrase(".track .current", "✗ stuck")

	const loops = "type T ::= Unit\nterm e ::= loop | unit\nrules\n  loop : Unit\n\n  unit : Unit\nvalue v ::= unit\nsteps\n  loop ~> loop\n"
	p = b.open(t, link(map[string]string{"pane": "calculus", "rules": loops}))
	p.awaitPhrase("#calculus-laws", "progress, preservation")
	p.click("#check-calculus")
	p.awaitPhrase("#calculus-laws", "static-guarantee ✗ Unchecked, since every case was trivial")
	p.awaitPhrase("#calculus-laws", "but every run that used Loop ran out of fuel")
}
