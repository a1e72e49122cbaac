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
	p.click("#rules-output .why summary")
	p.awaitPhrase("#rules-output .why[open]", "(1) ε.1")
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

	// Precise came with that program, and goes with it.
	p.await(`document.getElementById("precise").checked`)
	p.click("#tab-calculus")
	p.choose("#calculi", "stlc")
	p.awaitText("#term-output", "2 : Int")
	p.await(`!document.getElementById("term-precise").checked`)

	const loops = "type T ::= Unit\nterm e ::= loop | unit\nrules\n  loop : Unit\n\n  unit : Unit\nvalue v ::= unit\nsteps\n  loop ~> loop\n" +
		"claims\n  loop ~>* v\n  --- Ends\n  v = unit\n"
	p = b.open(t, link(map[string]string{"pane": "calculus", "rules": loops}))
	p.awaitPhrase("#calculus-laws", "progress, preservation")
	p.click("#check-calculus")
	p.awaitPhrase("#calculus-laws", "Left out, since no term has an annotation to loosen")
	p.awaitPhrase("#calculus-laws", "Ends ✗ Unchecked, since every case ran out of fuel")
	p.awaitPhrase("#calculus-laws", "but every run that used Loop ran out of fuel")
}

// Its laws are quick to check.
const unitRules = "type T ::= Unit\nterm e ::= unit\nrules\n  unit : Unit\nvalue v ::= unit\n"

func editByHandKeepsWhatWasJustTyped(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"pane": "calculus", "rules": unitRules}))
	p.awaitText("#rules-output .rule", "G-Unit")
	release := p.holdRequests()
	p.focus(rulesEditor)
	p.press("-- just typed", kb.Enter)
	p.click("#by-hand")
	release()
	p.awaitText("#rules-output .rule", "G-Unit (by hand)")
	if rules := p.text(`document.querySelector("` + rulesEditor + `").value`); !strings.HasPrefix(rules, "-- just typed\n") {
		t.Errorf("the rules are now %s", rules)
	}
}

func claimsComeFirst(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"pane": "calculus", "rules": unitRules}))
	p.awaitPhrase("#calculus-laws", "static-guarantee")
	release := p.holdRequests() // Check is for the rules as typed, though they have not been read yet
	p.focus(rulesEditor)
	p.press("claims", kb.Enter, "T1 ~ T2", kb.Enter, "--- Mine", kb.Enter, "T2 ~ T1", kb.Enter, kb.Backspace, kb.Backspace)
	p.click("#check-calculus")
	release()
	p.awaitPhrase("#calculus-laws > :first-child summary", "Mine ✓")
}

func aNewSearchStopsTheOneLeftRunning(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"pane": "calculus", "rules": unitRules, "law": "dynamic-guarantee"}))
	p.awaitPhrase("#calculus-laws", "static-guarantee")
	release := p.holdRequests()
	p.click("#tab-laws")
	p.click("#check-law")
	p.click("#tab-calculus")
	p.click("#check-calculus")
	p.awaitText("#law-output", "Stopped, since you started another search.")
	p.awaitText("#check-law", "Check")
	release()
	p.awaitPhrase("#calculus-laws summary", "✓")
}

func checkLeavesThePageWhereItIs(t *testing.T, b browser) {
	p := b.openOn(t, phone, link(map[string]string{"pane": "calculus", "rules": unitRules}))
	p.awaitPhrase("#calculus-laws", "static-guarantee")
	p.settle()
	release := p.holdRequests()
	p.click("#check-calculus")
	p.awaitText("#check-calculus", "Stop")
	p.text(`document.getElementById("calculus").scrollTop = 0`)
	release()
	p.awaitText("#check-calculus", "Check")
	if top := p.text(`document.getElementById("calculus").scrollTop`); top != "0" {
		t.Errorf("the page was pulled down to %s", top)
	}
}

func aCalculusHasRoomForItsProgram(t *testing.T, b browser) {
	for _, s := range []screen{projector, phone} {
		p := b.openOn(t, s, link(map[string]string{"pane": "calculus", "rules": unitRules, "term": strings.Repeat("unit ;;\n", 17) + "unit"}))
		p.awaitPhrase("#term-output", "Unit")
		p.await(`((sheet) => sheet.querySelector('[data-line="15"]').getBoundingClientRect().bottom <= sheet.getBoundingClientRect().bottom)
			(document.querySelector("#term-editor .sheet"))`)
	}
}
