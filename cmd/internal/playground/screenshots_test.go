package playground

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/agt/examples"
)

var screenshots = flag.String("screenshots", "", "save a picture of each pane, light and dark, in this folder")

// Each pane must fit a projector and a phone, with its result in sight, and follow the system's theme.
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
		{"derivation", map[string]string{"pane": "derivation", "program": lectureProgram}, func(tab) {}},
		{"failed-derivation", map[string]string{"pane": "derivation", "program": example("contravariance.agt")}, func(tab) {}},
		{"steps", map[string]string{"pane": "steps", "program": example("higher_order.agt")}, func(p tab) {
			p.awaitPhrase("#step-count", "1 of")
			p.press(kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight)
		}},
		{"premises", map[string]string{"pane": "derivation", "program": lectureProgram, "premises": "pairs"}, func(p tab) { p.click("#fold") }},
		{"card", map[string]string{"program": lectureProgram}, func(p tab) { p.click("#syntax") }},
		{"both", map[string]string{"pane": "steps", "program": forgetfulProgram, "evidence": "both"}, func(p tab) {
			p.settle()
			p.press(kb.End)
		}},
		{"proofs", map[string]string{"pane": "steps", "program": lectureProgram}, func(p tab) {
			p.click("#proofs")
			p.awaitPhrase("#step-count", "1 of")
			p.click("#step-forward")
			p.awaitPhrase("#step-count", "2 of")
		}},
		{"guarantee", map[string]string{"pane": "guarantee", "program": migration}, func(p tab) {
			p.click("#lattice-output .action")
			p.awaitPhrase("#version-outcome", "less precise")
		}},
		{"sample", map[string]string{"pane": "guarantee", "program": example("lists.agt")}, func(p tab) {
			p.click(".piece")
			p.awaitPhrase("#version-outcome", "less precise")
		}},
		{"types", map[string]string{"pane": "types", "s": "? -> Bool", "t": "none -> any"}, func(tab) {}},
		{"laws", map[string]string{"pane": "laws", "law": "static-guarantee", "fault": "consistency-join"}, func(p tab) {
			p.click("#check-law")
			p.awaitPhrase(".verdict", "Refuted")
		}},
		{"calculus", map[string]string{"pane": "calculus"}, func(p tab) {
			p.choose("#calculi", "stlc")
			p.awaitPhrase("#term-output", "2 : Int")
		}},
		{"polymorphism", map[string]string{"pane": "calculus"}, func(p tab) {
			p.choose("#calculi", "system-f")
			p.awaitPhrase("#term-output", "4 : Int")
		}},
		{"polymorphic-steps", map[string]string{"pane": "calculus"}, func(p tab) {
			p.choose("#calculi", "system-f")
			p.click("#custom")
			p.click("#tab-steps")
			p.awaitPhrase("#step-count", "1 of")
			p.click("#step-forward")
		}},
		{"rows", map[string]string{"pane": "calculus"}, func(p tab) {
			p.choose("#calculi", "records")
			p.click("#custom")
			p.click("#tab-guarantee")
			p.awaitPhrase("#lattice-output", "Static guarantee")
		}},
		{"calculus-laws", map[string]string{"pane": "calculus"}, func(p tab) {
			if p.choose("#calculi", "exact-references"); *screenshots != "" { // the search is too slow for every run
				p.awaitPhrase("#calculus-laws", "static-guarantee")
				p.click("#check-calculus")
				p.awaitPhrase("#calculus-laws summary", "Refuted")
				p.click("#check-calculus")
			}
		}},
		{"while", map[string]string{"pane": "while", "while": example("while/warnings.while"), "domain": "interval"}, func(tab) {}},
	} {
		for _, s := range []screen{projector, phone} {
			t.Run(scene.name+"-"+s.name, func(t *testing.T) {
				p := b.openOn(t, s, link(scene.state))
				scene.act(p)
				p.settle()
				p.expectFit(s)
				p.tryThemes(scene.name + "-" + s.name)
			})
		}
	}
}

func (p tab) expectFit(s screen) {
	if size := p.text("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"); size != fmt.Sprint(s.width, ",", s.height) {
		p.Errorf("the page measures %s", size)
	}
	inSight := `[...document.querySelectorAll("main .output")].filter((e) => e.checkVisibility()).map((e) => e.getBoundingClientRect())
		.some(({top, height}) => Math.min(height, innerHeight - top) > 100)`
	if p.text(inSight) != "true" {
		p.Error("no result is in sight")
	}
}

func (p tab) tryThemes(name string) {
	for theme, paper := range map[string]string{"light": "rgb(236, 239, 244)", "dark": "rgb(14, 17, 23)"} {
		media := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: theme}}}
		if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, media); err != nil {
			p.Fatal(err)
		}
		p.await("getComputedStyle(document.body).backgroundColor === " + asJSON(paper))
		if *screenshots != "" {
			p.save(filepath.Join(*screenshots, name+"-"+theme+".png"))
		}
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
