package playground

import (
	"encoding/base64"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"example.com/agt/cmd/internal/report"
)

// A releasedLink is a link with a calculus that someone may have stored, and what it holds.
type releasedLink struct {
	fragment, meaning string

	Pane, Rules, Term, S, T string
	Precise                 bool
}

func releasedLinks(t *testing.T) (links []releasedLink) {
	text, err := os.ReadFile("testdata/released-links.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range strings.Split(strings.TrimSpace(string(text)), "\n\n")[1:] {
		l := releasedLink{Pane: "run"}
		l.meaning, l.fragment, _ = strings.Cut(entry, "\n")
		state, err := base64.RawURLEncoding.DecodeString(strings.TrimPrefix(l.fragment, "#v1."))
		if err == nil {
			err = json.Unmarshal(state, &l)
		}
		if err != nil {
			t.Fatal(err)
		}
		links = append(links, l)
	}
	if len(links) == 0 {
		t.Fatal("there are no links")
	}
	return links
}

// This half needs no browser.
func TestReleasedLinksMeanTheSame(t *testing.T) {
	routes := newServer(patientLimits()).routes()
	for _, l := range releasedLinks(t) {
		request := asJSON(struct {
			Rules   string `json:"rules"`
			Program string `json:"program"`
			Precise bool   `json:"precise"`
		}{l.Rules, l.Term, l.Precise})
		reply := send(routes, newPost("run", request)).Body.Bytes()
		var answer struct {
			Items       []report.Item
			Diagnostics []report.Diagnostic
		}
		if err := json.Unmarshal(reply, &answer); err != nil {
			t.Fatal(err)
		}
		var parts []string
		for _, item := range answer.Items {
			if item.Value != "" {
				parts = append(parts, item.Value+" : "+item.Type)
			}
		}
		if len(answer.Diagnostics) > 0 {
			parts = append(parts, string(answer.Diagnostics[0].Kind)+" error")
		}
		if strings.Join(parts, "|") != l.meaning {
			t.Errorf("%s meant %s, but the answer is %s", l.Term, l.meaning, reply)
		}
	}
}

func releasedLinksOpen(t *testing.T, b browser) {
	for _, l := range releasedLinks(t) {
		p := b.open(t, l.fragment)
		p.await(`document.querySelector("#tab-` + l.Pane + `[aria-selected='true']")`)
		switch l.Pane {
		case "steps":
			p.awaitPhrase("#step-count", "3 of")
		case "guarantee":
			p.awaitText("#version-output", `(\f:Int -> Int. f 1) (\x:?. x)`)
		case "types":
			p.awaitValue("#type-s", l.S)
			p.awaitValue("#type-t", l.T)
			p.awaitPhrase("#relations-output", "S ⊓ TNat -> Int")
		}
		p.click("#tab-calculus")
		p.awaitValue(rulesEditor, l.Rules)
		p.awaitValue("#term-editor textarea", l.Term)
		p.await(textOf("#term-output :is(.items li, .problem strong)") + `.replace(/: $/, "") === ` + asJSON(l.meaning))
	}
}
