package playground

import (
	"testing"

	"example.com/agt/examples/calculi"
)

func allMembersShowOnAPhone(t *testing.T, b browser) {
	p := b.openOn(t, phone, link(map[string]string{"pane": "types", "s": "? -> Bool", "t": "?"}))
	p.awaitText(".members li:last-child", "…|…")
	const clipped = `[...document.querySelectorAll(".members li")]
		.filter((e) => e.getBoundingClientRect().bottom > e.closest(".card").getBoundingClientRect().bottom).length`
	if n := p.text(clipped); n != "0" {
		t.Errorf("%s members are out of sight", n)
	}
}

func typesOfOnesOwnCalculusReplaceTheSamples(t *testing.T, b browser) {
	p := b.open(t, "")
	p.click("#tab-calculus")
	p.choose("#calculi", "references")
	p.click("#custom")
	p.click("#tab-types")
	p.awaitPhrase("#relations-output", "S ⊓ TRef Int")
	p.awaitValue("#type-s", "Ref ?")
	p.awaitText("#types .problem", "")

	p.click("#own-calculus")
	p.awaitPhrase("#joins-output", "optimal")
	p.awaitValue("#type-s", "? -> Bool")

	// What one types is never replaced, even if it is the sample.
	p.click("#tab-calculus")
	p.click("#custom")
	p.click("#tab-types")
	p.focus("#type-s")
	p.text("document.activeElement.select()")
	p.press("? -> Bool")
	p.awaitPhrase("#members-s", "syntax error")
	p.awaitPhrase("#members-t", "Ref Int")
	p.awaitValue("#type-s", "? -> Bool")
}

func typesOfAnotherLanguageGiveWay(t *testing.T, b browser) {
	lists, _ := calculi.File("lists")
	p := b.open(t, link(map[string]any{"custom": true, "rules": lists.Text(), "s": "{x: Int}", "t": "Int"}))
	p.click("#tab-types")
	p.awaitPhrase("#relations-output", "S ⊓ TList Int")

	p.focus("#type-s")
	p.text("document.activeElement.select()")
	p.press("List (List ?)")
	p.awaitPhrase("#members-s", "List (List Int)")
	p.click("#tab-calculus")
	p.choose("#calculi", "security")
	p.click("#tab-types")
	p.awaitPhrase("#relations-output", "S ⊓ TLow")
}

func theHintForADataTypeCanBeFollowed(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"pane": "types", "s": "List", "t": "List"}))
	p.awaitPhrase("#members-s", "declare")
	hinted := p.text(textOf("#members-s p:last-child code"))
	p.focus("#type-s")
	p.text("document.activeElement.select()")
	p.press(hinted)
	p.awaitPhrase("#relations-output", "S ⊓ TList")

	// A slip in S does not make T ask for the declaration again.
	p.press("; List ->")
	p.awaitPhrase("#members-s", "syntax error")
	p.awaitText("#members-t", "")
}
