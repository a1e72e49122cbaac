package playground

import (
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func TestPage(t *testing.T) {
	testPage(t, startBrowser(t, Config{}.guard(newServer(patientLimits()).routes()), "/"))
}

// testPage is for both forms of the playground: the served one and the static site.
func testPage(t *testing.T, b browser) {
	for _, test := range []struct {
		name string
		run  func(*testing.T, browser)
	}{
		{"typing", errorsAreMarkedAsOneTypes},
		{"positions", positionsSurviveWideCharacters},
		{"markup", textStaysText},
		{"gallery", galleryAndBack},
		{"keyboard", keysMoveBetweenPanes},
		{"derivation", derivationFolds},
		{"steps", stepperGoesBothWays},
		{"guarantee", annotationsAreSwitches},
		{"laws", counterexamplesOpen},
		{"while", invariantsFollowTheDomain},
		{"refusal", refusalsAreShown},
		{"first-link", linkOfVersion1Opens},
		{"bad-links", badLinksAreExplained},
		{"short-links", linksLeaveOutUntouchedPanes},
		{"reload", aQuickReloadLosesNothing},
		{"indent", newLinesAreIndented},
		{"card", theSyntaxCardIsTrue},
		{"precise", thePreciseSystemRefusesUnknown},
		{"warnings", warningsAreShown},
		{"unfounded", whatFailedDoesNotLookDerived},
		{"whole", theLectureDerivationShowsWhole},
		{"evidence", pairsForgetWhatExactEvidenceKeeps},
		{"tall", aTallDerivationIsFolded},
		{"pairs", pairsSayWhatTheyDoNotCover},
		{"downloads", figuresDownload},
		{"lines", versionsKeepTheirLineNumbers},
		{"calculus", rulesAreGradualizedAsOneTypes},
		{"own-calculus", theOtherPanesUseACalculus},
		{"calculus-laws", aLawObjectsToACalculus},
		{"looks", panesFitInBothThemes},
		{"released-links", releasedLinksOpen},
		{"members", allMembersShowOnAPhone},
		{"own-types", typesOfOnesOwnCalculusReplaceTheSamples},
		{"calculus-rows", aCalculusWithRowsAndBindersIsShown},
		{"presenter", aPresentersKeysAlwaysStep},
		{"slow-by-hand", editByHandKeepsWhatWasJustTyped},
		{"slow-clicks", quickClicksAddUp},
		{"first-line", aFirstLineLeavesOnlyExactEvidence},
		{"columns", placesAreThoseOfTheVersionShown},
		{"sample", aSampleHasTheChosenVersion},
		{"embedding", edlOpensTheEmbedding},
		{"foreign-types", typesOfAnotherLanguageGiveWay},
		{"data-types", theHintForADataTypeCanBeFollowed},
		{"claims", claimsComeFirst},
		{"two-searches", aNewSearchStopsTheOneLeftRunning},
		{"phone-check", checkLeavesThePageWhereItIs},
		{"phone-runs", bothRunsHaveHeadingsOnAPhone},
		{"long-term", aCalculusHasRoomForItsProgram},
		{"both-latex", bothRunsAreSaved},
	} {
		if !long() && !slices.Contains([]string{"typing", "steps", "first-link"}, test.name) {
			continue
		}
		t.Run(test.name, func(t *testing.T) { test.run(t, b) })
	}
}

const editor = "#workbench textarea"

func (b browser) openProgram(t *testing.T, pane, program string) tab {
	return b.open(t, link(map[string]string{"pane": pane, "program": program}))
}

func errorsAreMarkedAsOneTypes(t *testing.T, b browser) {
	p := b.openProgram(t, "run", "")
	p.focus(editor)
	p.press("1 +")
	p.awaitPhrase("#run", "syntax error")
	p.press(" true")
	p.awaitText(".wrong", "true")
	p.awaitPhrase("#run", "type error")
	p.press(strings.Repeat(kb.Backspace, 4), "(false :: ?)")
	p.awaitPhrase("#run", "cast error")
	p.awaitText(".noted", "false")
	p.press(strings.Repeat(kb.Backspace, 11), "41)")
	p.awaitText(".items li", "42 : Int")
	p.awaitText(".wrong", "")
}

func positionsSurviveWideCharacters(t *testing.T, b browser) {
	p := b.openProgram(t, "run", "\uFEFF(𝜆𝑥:𝔹. 𝑥) 1; -- 😀\r\n(𝜆名:ℤ. 名 < 𝑦)")
	p.awaitText(".wrong", "1|𝑦")
	p.awaitText(".noted", "𝔹")
	p.click("#run .problem:last-child .place")
	if got := p.text(`((e) => e.value.slice(e.selectionStart, e.selectionEnd))(document.activeElement)`); got != "𝑦" {
		t.Errorf("the error's place selects %q", got)
	}
	p.press(kb.ArrowLeft, kb.ArrowLeft)
	p.awaitPhrase("#workbench .fact", "The type of the subterm") // 名 < 𝑦 has none
	p.press(kb.ArrowLeft, kb.ArrowLeft)
	p.awaitText("#workbench .fact", "名 : Int")
}

func textStaysText(t *testing.T, b browser) {
	const markup = `<b id="injected">&amp;</b>`
	p := b.open(t, link(map[string]string{"program": "-- " + markup + "\n(\\x:Int. x) 1", "s": markup, "while": "skip -- " + markup}))
	p.awaitPhrase("#workbench pre", markup)
	p.press("4")
	p.awaitPhrase("#version-output", markup)
	p.awaitPhrase("#lattice-output title", "1 : Int")
	p.press("5")
	p.awaitPhrase("#members-s", "syntax error")
	p.press("7")
	p.awaitPhrase("#while-editor pre", markup)
	if p.text(`document.getElementById("injected")`) != "null" {
		t.Error("a user's text became an element")
	}
}

func galleryAndBack(t *testing.T, b browser) {
	p := b.openProgram(t, "run", "6 * 7")
	p.await(`[...document.querySelectorAll("#examples optgroup")].map((group) => group.label[0]).join("") === "123459B"`)
	p.focus("#examples")
	p.press("Untyped")
	p.awaitPhrase("#run", "2432902008176640000")
	p.text("history.back()")
	p.awaitText(".items li", "42 : Int")
}

func keysMoveBetweenPanes(t *testing.T, b browser) {
	const selected = `[aria-selected="true"]:focus`
	p := b.open(t, "")
	p.awaitPhrase("#run", "40 : Int")
	p.press(kb.Tab, kb.ArrowLeft)
	p.awaitText(selected, "Calculus")
	p.press("3")
	p.awaitText(selected, "Steps")
	p.focus(editor)
	p.press("5", kb.Escape)
	p.awaitText(selected, "Steps")
	p.await(`document.querySelector("textarea").value.includes("5--")`)

	colour := "getComputedStyle(document.body).backgroundColor"
	before := p.text(colour)
	p.focus("#theme")
	p.press(kb.Enter)
	p.await(colour + " !== " + asJSON(before))
	p.text("localStorage.clear()")
}

func counterexamplesOpen(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"pane": "laws", "law": "join-optimal"}))
	p.focus("#law")
	p.press(kb.Enter)
	p.awaitPhrase(".verdict", "Refuted, as expected")
	p.click("#law-output .action")
	p.awaitPhrase("tr.differs", "S ∨♯ T?any")

	p = b.open(t, link(map[string]string{"pane": "laws", "law": "fat", "fault": "any-has-parts"}))
	p.click("#check-law")
	p.awaitText(".verdict", "✗ Refuted")
	counterexample := p.text(textOf(".counterexample"))
	p.click("#law-output .action")
	p.awaitValue(editor, counterexample)
	p.awaitPhrase("#run", "type error")

	p = b.open(t, link(map[string]string{"pane": "laws", "law": "invariants-sound", "fault": "not-less-is-greater"}))
	p.click("#check-law")
	p.click("#law-output .action")
	p.awaitPhrase("#while:not([hidden]) #while-output", "-- {")

	p = b.open(t, link(map[string]string{"pane": "laws", "law": "succ-sound"}))
	p.click("#check-law")
	p.awaitPhrase(".verdict", "with no counterexample")
}

func edlOpensTheEmbedding(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"pane": "laws", "law": "edl", "fault": "unknown-only-bottom"}))
	p.click("#check-law")
	p.awaitText(".counterexample", "true")
	p.click("#law-output .action")
	p.awaitValue(editor, "true :: ?")
	p.awaitText("#run .items li", "true : ?")
}

func invariantsFollowTheDomain(t *testing.T, b browser) {
	p := b.open(t, link(map[string]string{"pane": "while", "while": "𝑥 ≔ 2; y := 𝑥 / rand"}))
	p.awaitPhrase("#while-output", "𝑥: pos")
	p.awaitPhrase("#while-editor .warned", "rand")
	p.focus("#domain")
	p.press("p")
	p.awaitPhrase("#while-output", "𝑥: even")
}

func refusalsAreShown(t *testing.T, b browser) {
	p := b.openProgram(t, "run", strings.Repeat("1;", 10_000))
	p.awaitPhrase("#run", "use the command line")
}
