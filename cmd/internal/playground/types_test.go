package playground

import "testing"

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
