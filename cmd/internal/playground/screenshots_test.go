package playground

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/agt/examples"
)

var screenshots = flag.String("screenshots", "", "save a picture of each pane, light and dark, in this folder")

// Each pane must fit a projector of 1280 by 720, and follow the system's theme.
func panesFitInBothThemes(t *testing.T, b browser) {
	example := func(name string) string {
		text, err := examples.Programs.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	const migration = `-- Rejected as written. Which annotation is in the way?

let twice (f: Int -> Int) x = f (f x)
let negate (b: Bool) : Bool = not b;

twice negate true`
	for _, scene := range []struct {
		name  string
		state map[string]string
		act   func(tab)
	}{
		{"run", map[string]string{"program": example("record_boundary.agt")}, func(p tab) { p.awaitPhrase("#run", "cast error") }},
		{"errors", map[string]string{"program": example("static_errors.agt")}, func(p tab) { p.click("#run .place") }},
		{"derivation", map[string]string{"pane": "derivation", "program": `(\f. f 1) (\x:Int. x > 0)`}, func(tab) {}},
		{"failed-derivation", map[string]string{"pane": "derivation", "program": example("contravariance.agt")}, func(tab) {}},
		{"steps", map[string]string{"pane": "steps", "program": example("higher_order.agt")}, func(p tab) {
			p.awaitPhrase("#step-count", "1 of")
			p.press(kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight)
		}},
		{"guarantee", map[string]string{"pane": "guarantee", "program": migration}, func(p tab) {
			p.click("#lattice-output .action")
			p.awaitPhrase("#version-outcome", "less precise")
		}},
		{"sample", map[string]string{"pane": "guarantee", "program": example("lists.agt")}, func(tab) {}},
		{"types", map[string]string{"pane": "types", "s": "? -> Bool", "t": "none -> any"}, func(tab) {}},
		{"laws", map[string]string{"pane": "laws", "law": "static-guarantee", "fault": "consistency-join"}, func(p tab) {
			p.click("#check-law")
			p.awaitPhrase(".verdict", "Refuted")
		}},
		{"while", map[string]string{"pane": "while", "while": example("while/warnings.while"), "domain": "interval"}, func(tab) {}},
	} {
		t.Run(scene.name, func(t *testing.T) {
			p := b.open(t, link(scene.state))
			scene.act(p)
			p.await(`!document.querySelector('[aria-busy="true"]')`)
			for theme, paper := range map[string]string{"light": "rgb(236, 239, 244)", "dark": "rgb(14, 17, 23)"} {
				media := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: theme}}}
				if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, media); err != nil {
					t.Fatal(err)
				}
				p.await("getComputedStyle(document.body).backgroundColor === " + asJSON(paper))
				if *screenshots != "" {
					p.save(filepath.Join(*screenshots, scene.name+"-"+theme+".png"))
				}
			}
			if size := p.text("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"); size != "1280,720" {
				t.Errorf("the page measures %s", size)
			}
		})
	}
}

func (p tab) save(name string) {
	picture, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
	if err == nil {
		err = os.WriteFile(name, picture, 0o666)
	}
	if err != nil {
		p.Fatal(err)
	}
}
