package api

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"example.com/agt/law"
)

func (l Limits) ask(route, request string) Reply {
	return l.Routes()[route](context.Background(), []byte(request))
}

func asJSON[T any](value T) string {
	text, _ := json.Marshal(value)
	return string(text)
}

func program(text string) string { return asJSON(programRequest{Program: text}) }

func expect(t *testing.T, reply Reply, status int, text string) {
	t.Helper()
	if reply.Status != status || !strings.Contains(string(reply.Body), text) {
		t.Errorf("got %d %.300s; want %d with %q", reply.Status, reply.Body, status, text)
	}
}

func TestAPanicIsAReply(t *testing.T) {
	broken := route(func(context.Context, bool) (bool, error) { panic("no such form") })
	expect(t, broken(t.Context(), []byte("true")), statusBug, "no such form")
}

func TestBadRequests(t *testing.T) {
	for _, test := range []struct{ route, body, message string }{
		{"run", `{"program": `, "cannot read the request"},
		{"run", `{"programme": "1"}`, "unknown field"},
		{"run", `{} {}`, "something follows"},
		{"run", `{"join": "best"}`, "choose paper or optimal"},
		{"trace", `{"program": "1", "evidence": "triples"}`, "choose exact, pairs or hidden"},
		{"lattice", `{"program": "1", "precise": true}`, "no other versions"},
		{"figure", `{"program": "1", "figure": "trace", "format": "svg"}`, "no figure"},
		{"figure", `{"program": "1", "figure": "derivation", "format": "svg", "item": 1}`, "no such derivation"},
		{"figure", `{"program": "1", "figure": "step", "format": "svg", "step": 9}`, "no such derivation"},
		{"figure", `{"program": "y", "figure": "trace", "format": "latex"}`, "unknown name"},
		{"figure", `{"program": "y", "figure": "lattice", "format": "svg"}`, "no lattice"},
		{"figure", `{"figure": "rules", "format": "svg"}`, "no rules"},
		{"run", `{"program": "1", "rules": "\ntype T"}`, "have an error at"},
		{"version", `{"program": "1 :: Int", "key": "11"}`, "no version"},
		{"while", `{"program": "skip", "domain": "octagon"}`, "no domain"},
		{"law", `{"law": "fatt"}`, "did you mean"},
		{"law", `{"law": "types"}`, "not a group"},
		{"law", `{"fault": "nothing"}`, "no fault"},
		{"law", `{"law": "fat", "fault": "vague-join", "rules": ""}`, "change the rules instead"},
		{"law", `{}`, "no law"},
	} {
		expect(t, DefaultLimits().ask(test.route, test.body), statusBadRequest, test.message)
	}
}

func TestEveryExampleIsWithinTheLimits(t *testing.T) {
	gradual, imperative := examplesMatching("*.agt"), examplesMatching("while/*.while")
	if len(gradual) == 0 || len(imperative) == 0 {
		t.Fatal("the gallery is empty")
	}
	for _, e := range gradual {
		for _, route := range []string{"check", "run", "derive", "trace", "lattice", "version"} {
			expect(t, DefaultLimits().ask(route, program(e.Program)), statusOK, `"diagnostics":[`)
		}
	}
	for _, e := range imperative {
		expect(t, DefaultLimits().ask("while", asJSON(whileRequest{e.Program, "interval"})), statusOK, `"diagnostics":[]`)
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
		{"1", []string{"trace", "--precise", "-e", "1"}, `{"pane":"steps","program":"1","precise":true}`},
		{"", nil, "null"},
	} {
		if got := asJSON(openingFor(&law.Counterexample{Program: test.program, Command: test.command})); got != test.want {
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
	for _, e := range galleryOfCalculi() {
		f.Add(e.Term, e.Program)
	}
	f.Add("{x: Int -> ?, ?} + none", "{y: any} * Bool")
	f.Add(`(𝜆r:{x: Int}. r.x) {x = 1}`, "1100")
	f.Add("1", `{"program": "1 :: ?", "join": "optimal"}`)
	l := Limits{Fuel: 1000, VersionFuel: 100}
	f.Fuzz(func(t *testing.T, first, second string) {
		request := programRequest{Program: first, Join: []string{"paper", "optimal"}[len(second)%2], Precise: len(second)%5 == 4}
		view := viewRequest{programRequest: request, Evidence: []string{"exact", "pairs", "hidden"}[len(first)%3]}
		if len(second) > 100 {
			request.Rules, view.Rules = &second, &second
		}
		domain := []string{"sign", "parity", "interval"}[len(second)%3]
		for _, post := range [][2]string{
			{"check", asJSON(request)}, {"run", asJSON(request)}, {"derive", asJSON(view)}, {"trace", asJSON(view)}, {"lattice", asJSON(request)},
			{"step", asJSON(stepRequest{view, len(second) % 4})},
			{"figure", asJSON(figureRequest{stepRequest: stepRequest{view, 0}, Figure: "derivation", Format: "latex"})},
			{"gradualize", asJSON(gradualizeRequest{second})},
			{"version", asJSON(map[string]string{"program": first, "key": second})},
			{"while", asJSON(map[string]string{"program": first, "domain": domain})},
			{"types", asJSON(typesRequest{S: first, T: second})},
			{"run", second},
		} {
			w := l.ask(post[0], post[1])
			if w.Status >= 500 || !json.Valid(w.Body) || strings.Contains(string(w.Body), `class=\"edge broken\"`) {
				t.Errorf("%s %s: %d %.500s", post[0], post[1], w.Status, w.Body)
			}
		}
	})
}

func TestTypesWithDeclarationsHaveBothJoins(t *testing.T) {
	request := asJSON(typesRequest{S: "type C = R | G; C * ?", T: "C * any"})
	expect(t, Limits{}.ask("types", request), statusOK, `"paper":{"join":"C * ?","meet":"C * ?"},"optimal":{"join":"C * any"`)
}
