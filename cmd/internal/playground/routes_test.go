package playground

import (
	"encoding/json"
	"flag"
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"

	"example.com/agt/metatheory"
)

var update = flag.Bool("update", false, "rewrite the answers in testdata/routes.txt")

// The file has a request on one line and its answer on the next. Its keys are frozen.
func TestRoutes(t *testing.T) {
	const name = "testdata/routes.txt"
	want, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	h := newServer(patientLimits()).routes()
	var got []byte
	for line := range strings.Lines(string(want)) {
		if request, ok := strings.CutPrefix(line, "POST /api/"); ok {
			route, body, _ := strings.Cut(request, " ")
			w := send(h, newPost(route, body))
			got = fmt.Appendf(got, "%s%d %s\n", line, w.Code, w.Body)
		}
	}
	if *update {
		if err := os.WriteFile(name, got, 0o666); err != nil {
			t.Fatal(err)
		}
	} else if difference := diff.Diff(name, want, "got", got); difference != nil {
		t.Errorf("%s", difference)
	}
}

func TestEveryExampleIsWithinTheLimits(t *testing.T) {
	h := newServer(patientLimits()).routes()
	gradual, imperative := examplesMatching("*.agt"), examplesMatching("while/*.while")
	if len(gradual) == 0 || len(imperative) == 0 {
		t.Fatal("the gallery is empty")
	}
	for _, e := range gradual {
		for _, route := range []string{"check", "run", "derive", "trace", "lattice", "version"} {
			expect(t, send(h, newPost(route, program(e.Program))), http.StatusOK, `"diagnostics":[`)
		}
	}
	for _, e := range imperative {
		expect(t, send(h, newPost("while", asJSON(whileRequest{e.Program, "interval"}))), http.StatusOK, `"diagnostics":[]`)
	}
}

func TestCounterexamplesOpenWhereTheyBelong(t *testing.T) {
	for _, test := range []struct {
		program string
		command []string
		want    string
	}{
		{"", []string{"relate", "?", "any"}, `{"pane":"types","s":"?","t":"any"}`},
		{"", []string{"mu", "?"}, `{"pane":"types","s":"?","t":"?"}`},
		{"1 true", []string{"check", "-e", "1 true"}, `{"pane":"run","program":"1 true"}`},
		{"1 + 1", []string{"trace", "-e", "1 + 1"}, `{"pane":"steps","program":"1 + 1"}`},
		{"", []string{"run", "--while", "-e", "skip"}, `{"pane":"while","while":"skip"}`},
		{"x := 1", []string{"analyze", "--domain", "parity", "-e", "x := 1"}, `{"pane":"while","while":"x := 1","domain":"parity"}`},
		{"", nil, "null"},
	} {
		if got := asJSON(openingFor(&metatheory.Counterexample{Program: test.program, Command: test.command})); got != test.want {
			t.Errorf("%q: got %s, want %s", test.command, got, test.want)
		}
	}
}

// FuzzRoutes sends two texts to each route but that of the laws, which takes only
// names. Whatever they are, the answer is JSON, and no fault of the server's.
func FuzzRoutes(f *testing.F) {
	for _, e := range append(examplesMatching("*.agt"), examplesMatching("while/*.while")...) {
		f.Add(e.Program, "")
	}
	f.Add("{x: Int -> ?, ?} + none", "{y: any} * Bool")
	f.Add(`(𝜆r:{x: Int}. r.x) {x = 1}`, "1100")
	f.Add("1", `{"program": "1 :: ?", "join": "optimal"}`)
	l := patientLimits()
	l.fuel, l.versionFuel = 1000, 100
	h := newServer(l).routes()
	f.Fuzz(func(t *testing.T, first, second string) {
		request := programRequest{first, []string{"paper", "optimal"}[len(second)%2]}
		domain := []string{"sign", "parity", "interval"}[len(second)%3]
		for _, post := range [][2]string{
			{"check", asJSON(request)}, {"run", asJSON(request)}, {"derive", asJSON(request)}, {"trace", asJSON(request)}, {"lattice", asJSON(request)},
			{"version", asJSON(map[string]string{"program": first, "key": second})},
			{"while", asJSON(map[string]string{"program": first, "domain": domain})},
			{"types", asJSON(typesRequest{first, second})},
			{"run", second},
		} {
			w := send(h, newPost(post[0], post[1]))
			if w.Code >= 500 || !json.Valid(w.Body.Bytes()) || strings.Contains(w.Body.String(), `class=\"edge broken\"`) {
				t.Errorf("%s %s: %d %.500s", post[0], post[1], w.Code, w.Body)
			}
		}
	})
}
