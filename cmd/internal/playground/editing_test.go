package playground

import (
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func newLinesAreIndented(t *testing.T, b browser) {
	p := b.openProgram(t, "run", "")
	p.focus(editor)
	p.press("let f x = -- c", kb.Enter, "x", kb.Enter, "+ 1;", kb.Enter, "f 1")
	p.awaitValue(editor, "let f x = -- c\n  x\n  + 1;\nf 1")
	p.awaitPhrase("#run", "2 : Int")
	p.text(`document.execCommand("undo")`)
	p.await(`!document.activeElement.value.endsWith("f 1")`)
}

func theSyntaxCardIsTrue(t *testing.T, b browser) {
	p := b.open(t, "")
	p.click("#syntax")
	p.awaitPhrase("#syntax-card:not([hidden])", "let rec")
	p.awaitPhrase("#syntax-card", "Nil | Cons")
	p.press("8")
	p.awaitPhrase("#syntax-card pre", "claims")
	p.press("7")
	p.awaitPhrase("#syntax-card:not([hidden])", "rand")
	p.click("#close-syntax")
	p.await(`document.getElementById("syntax-card").hidden`)

	errors := p.text(`await (async ({cards}, {ask}) => JSON.stringify((await Promise.all([
		...cards.gradual.rows.map(([, program]) => ask("check", {program})),
		...cards.while.rows.map(([, program]) => ask("while", {program})),
		ask("run", {program: "(\\x:?. x) 1", rules: cards.calculus.rows.map(([, section]) => section).join("\n")}),
	])).flatMap((answer) => answer.diagnostics)))(await import(` + script("card.js") + `), await import(` + script("api.js") + `))`)
	if errors != "[]" {
		t.Errorf("the card has errors: %s", errors)
	}
}

func thePreciseSystemRefusesUnknown(t *testing.T, b browser) {
	p := b.openProgram(t, "run", `(\x:?. x) 1`)
	p.awaitText("#run .items li", "1 : ?")
	p.click("#precise")
	p.awaitText("#workbench .wrong", "?")

	p = b.openProgram(t, "derivation", `(\x:Int. x) 1`)
	p.click("#precise")
	p.awaitText("#derivation .rule", "Var|Lam|Int|App")
}

func warningsAreShown(t *testing.T, b browser) {
	p := b.openProgram(t, "run", "let x = 1; x = x + 1")
	p.awaitPhrase("#run .problem.warning", "warning: ")
	p.awaitPhrase("#run .items", "false : Bool")
	p.await(`document.querySelector("#workbench .warned")`)
}
