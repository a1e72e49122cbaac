package playground

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// Never change this link: it stands for all those that are in lecture notes.
const firstLink = "#v1.eyJwYW5lIjoiZ3VhcmFudGVlIiwicHJvZ3JhbSI6Ii0tIMO8bsOvIOWQjSA_Pz4-fn5cbijwnZyGcDpJbnQgKiBCb29sLiBwKSAoMSwgMikiLCJqb2luIjoib3B0aW1hbCIsIml0ZW0iOjAsInN0ZXAiOjEsImxvb3NlbmVkIjoiMDEwIiwicyI6Int4OiDihKQsID99IiwidCI6IuKKpCIsImxhdyI6ImZhdCIsImZhdWx0IjoidmFndWUtam9pbiIsIndoaWxlIjoieCDiiZQgMiIsImRvbWFpbiI6InBhcml0eSJ9"

func linkOfVersion1Opens(t *testing.T, b browser) {
	p := b.open(t, firstLink)
	p.awaitText(`[aria-selected="true"]`, "Guarantee")
	p.awaitText("#version-output .line", "-- ünï 名 ??>>~~|(𝜆p:Int * ?. p) (1, 2)")
	for selector, value := range map[string]string{
		editor: "-- ünï 名 ??>>~~\n(𝜆p:Int * Bool. p) (1, 2)", "#join": "optimal", "#type-s": "{x: ℤ, ?}", "#type-t": "⊤",
		"#law": "fat", "#fault": "vague-join", "#domain": "parity",
	} {
		p.awaitValue(selector, value)
	}
	p.click("#copy-link")
	if got := p.text("location.hash"); got != firstLink {
		t.Errorf("the link is written back as %s", got)
	}
	p.press("7")
	p.awaitValue("#while textarea", "x ≔ 2")

	// {"pane":"steps","program":"1+2;3","item":0,"step":1,"added later":true}
	p = b.open(t, "#v1.eyJwYW5lIjoic3RlcHMiLCJwcm9ncmFtIjoiMSsyOzMiLCJpdGVtIjowLCJzdGVwIjoxLCJhZGRlZCBsYXRlciI6dHJ1ZX0")
	p.awaitText("#step-count", "2 of 3")
	p.press("2")
	p.awaitPhrase(".conclusion", "1 + 2 : Int")
}

func badLinksAreExplained(t *testing.T, b browser) {
	for fragment, complaint := range map[string]string{
		firstLink[:len(firstLink)-8]:       "cut short",
		"#something":                       "damaged",
		"#v2.e30":                          "needs a newer agt",
		link(map[string]int{"program": 1}): "wrong type",
	} {
		b.open(t, fragment).awaitPhrase("#notice:not([hidden])", complaint)
	}
}

func linksLeaveOutUntouchedPanes(t *testing.T, b browser) {
	const typed = `(\x:Int. x + 1) (true :: ?)`
	p := b.open(t, "")
	p.focus(editor)
	p.text("document.activeElement.select()")
	p.press(typed)
	p.click("#copy-link")
	short := p.text("location.hash")
	if len(short) > 90 {
		t.Errorf("a program of %d characters has a link of %d: %s", len(typed), len(short), short)
	}
	p = b.open(t, short)
	p.awaitValue(editor, typed)
	p.awaitValue("#type-s", "? -> Bool")

	// A sample is spelled out in the link to its own pane, since it may change.
	p.press("5")
	p.click("#copy-link")
	if state := p.text(`atob(location.hash.slice(4).replaceAll("-", "+").replaceAll("_", "/"))`); !strings.Contains(state, `"s":"? -> Bool"`) {
		t.Errorf("the link holds %s", state)
	}

	// In a link that does not ask for the samples, what is left out is blank.
	b.openProgram(t, "run", "1").awaitValue("#type-s", "?")
}

func aQuickReloadLosesNothing(t *testing.T, b browser) {
	p := b.openProgram(t, "run", "7")
	p.text("history.replaceState = () => {}") // as if the reload came before the address could change
	p.focus(editor)
	p.press("6 * ")
	p.do(chromedp.Reload())
	p.awaitText("#run .items li", "42 : Int")

	p.text("location.hash = " + asJSON(link(map[string]string{"program": "8"})))
	p.awaitValue(editor, "8")
	p.do(chromedp.Reload())
	p.awaitText("#run .items li", "8 : Int")
}
