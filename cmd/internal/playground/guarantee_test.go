package playground

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func annotationsAreSwitches(t *testing.T, b browser) {
	p := b.openProgram(t, "guarantee", `(𝜆p:Int * Bool. p) (1, 2)`)
	p.awaitPhrase("#version-outcome", "type error")
	p.click(`.piece[title="turn Bool into ?"]`)
	p.awaitText("#version-output", `(𝜆p:Int * ?. p) (1, 2)`)
	p.awaitPhrase("#version-outcome", "(1, 2) : Int * ?")
	p.awaitPhrase(".version.current", "Int * ? ⇒")
	p.press(kb.Enter)
	p.awaitPhrase("#version-outcome", "type error")
	p.click(`[data-version="4"]`)
	p.awaitText("#version-output", `(𝜆p:?. p) (1, 2)`)
	p.click("#lattice-output .action")
	p.awaitText("#version-output", `(𝜆p:Int * ?. p) (1, 2)`)
}

func versionsKeepTheirLineNumbers(t *testing.T, b browser) {
	p := b.openProgram(t, "guarantee", "let f (g: Int\r\n  -> Int) =\r\n  g true;\r\n\r\nf")
	p.awaitPhrase("#version-outcome .place", "3:5")
	p.awaitText(`#version-output [data-line="3"]`, "  g true;")
	p.await(`getComputedStyle(document.querySelector("#version-output .line:last-child"), "::before").content === '"5"'`)
}

func quickClicksAddUp(t *testing.T, b browser) {
	p := b.openProgram(t, "guarantee", `(\p:Int * Bool. \n:Int. p) (1, true)`)
	p.awaitPhrase("#version-outcome", "As written")
	release := p.holdRequests()
	p.click(`.piece[title="turn Int into ?"]`)
	p.click(`.annotation ~ .annotation .piece`)
	release()
	p.awaitText("#version-output", `(\p:? * Bool. \n:?. p) (1, true)`)

	// One click puts a part back, and the next loosens its neighbour.
	release = p.holdRequests()
	p.click(`.piece.loosened`)
	p.click(`.piece[title="turn Bool into ?"]`)
	release()
	p.awaitText("#version-output", `(\p:Int * ?. \n:?. p) (1, true)`)
}

func placesAreThoseOfTheVersionShown(t *testing.T, b browser) {
	p := b.openProgram(t, "guarantee", "(\\𝑓:Int->Int. \\b:Bool. b) 1\n  (2 :: Int :: ?)")
	p.awaitText("#version-outcome .place", "1:29|1:5") // as written, the 1 is at 1:27
	p.awaitText("#lattice-output .action", "𝑓 on line 1, from Int -> Int to ?")
	p.click(`.piece[title="turn Int -> Int into ?"]`)
	p.awaitText(`#version-output [data-line="1"]`, `(\𝑓:?. \b:Bool. b) 1`)
	p.awaitText("#version-outcome .place", "2:4|2:4|1:11") // Bool was at 1:19
}

func aSampleHasTheChosenVersion(t *testing.T, b browser) {
	p := b.openProgram(t, "guarantee", strings.Repeat("1 :: Int; ", 40))
	p.awaitPhrase("#lattice-output", "Tried a sample")
	p.click(".piece")
	p.awaitPhrase(".version.current title", ": ?; Int; Int")
	_, saved := p.download("#save-lattice button")
	if title := p.text(textOf(".version.current title")); !strings.Contains(saved, title) {
		t.Errorf("the saved lattice lacks %s", title)
	}

	// A click in the picture leaves it as it is.
	p.text(`window.picture = document.querySelector("#lattice-output svg")`)
	p.click(`[data-version="20"]`)
	p.awaitPhrase(".version.current title", "#20:")
	p.settle()
	if p.text("picture.isConnected") != "true" {
		t.Error("the sample was drawn again")
	}
}
