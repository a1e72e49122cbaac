package api

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestEachCalculusOfTheGalleryWorks(t *testing.T) {
	for _, e := range galleryOfCalculi() {
		l, request := DefaultLimits(), programRequest{Program: e.Term, Rules: &e.Program}
		expect(t, l.ask("gradualize", asJSON(gradualizeRequest{e.Program})), statusOK, `"rules":[{`)
		for _, route := range []string{"run", "derive", "trace", "lattice", "version"} {
			reply := l.ask(route, asJSON(request))
			if expect(t, reply, statusOK, `"diagnostics":[`); e.Term == "" || bytes.Contains(reply.Body, []byte(`"syntax"`)) {
				t.Errorf("%s cannot read its sample %q", e.Name, e.Term)
			}
		}
	}
}

func TestEachCalculusHasExamplesOfTypes(t *testing.T) {
	want := map[string]string{"stlc": "? -> Bool, Bool -> ?", "effects": "Cmd ?, Cmd Pure", "security": "?, Low"}
	for _, e := range galleryOfCalculi() {
		unread, _ := relate(t.Context(), typesRequest{"(", "(", &e.Program})
		s, u := unread.S.Example, unread.T.Example
		if answer, err := relate(t.Context(), typesRequest{s, u, &e.Program}); err != nil || answer.Facts == nil || s == u {
			t.Errorf("%s cannot compare %q and %q: %v", e.Name, s, u, err)
		}
		if got := s + ", " + u; want[e.Name] != "" && got != want[e.Name] {
			t.Errorf("%s has %s", e.Name, got)
		}
	}
}

func TestRoutesSpeakACalculus(t *testing.T) {
	rules := map[string]*string{}
	for _, e := range galleryOfCalculi() {
		rules[e.Name] = &e.Program
	}
	in := func(name, text string) programRequest { return programRequest{Program: text, Rules: rules[name]} }
	for _, test := range []struct{ route, request, want string }{
		{"run", asJSON(in("lists", "head cons(1, nil[?])")), `"type":"Int","value":"1"`},
		{"run", asJSON(in("security", "true[?]")), `"ok":true,"items":[{"type":"[Bool @ ?]"}]`},
		{"run", asJSON(in("lists", `(fix f:Int -> Int. \x:Int. f x) 0`)), "out of fuel"},
		{"run", asJSON(programRequest{Program: "1 :: ?", Rules: rules["stlc"], Precise: true}), `"ok":false`},
		{"run", program("-- calculus: lists\nhead cons(1, nil[?])"), `"value":"1"`},
		{"gradualize", asJSON(gradualizeRequest{*rules["exact-references"]}), `"name":"G-AppUnknown","premises":["Γ ⊢ e₁ : ?","Γ ⊢ e₂ : T"],"conclusion":"Γ ⊢ e₁ e₂ : ?","by_hand":true`},
		{"gradualize", asJSON(gradualizeRequest{*rules["security"]}), `"left_out":[{"law":"progress","reason":"`},
		{"gradualize", asJSON(gradualizeRequest{"type T ::= U\nterm e ::= u | box e\nrules\n  u : U\n\n  |- e : T\n  ---\n  Γ |- box e : T\n"}), `"warnings":[{`},
		{"law", asJSON(lawRequest{Law: "static-guarantee", Rules: rules["exact-references"]}), `"open":{"pane":"calculus","term":"`},
		{"law", asJSON(lawRequest{Law: "static-guarantee", Rules: rules["exact-references"]}), `agt verify static-guarantee --calculus my.rules`},
		{"law", asJSON(lawRequest{Law: "Mine", Rules: new(*rules["stlc"] + "claims\n  e : T\n  --- Mine\n  e : Int\n")}), `"counterexample":"e = true,  T = Bool"`},
		{"trace", asJSON(in("references", "!(ref 5)")), `↦ 5"]`},
		{"gradualize", asJSON(gradualizeRequest{*rules["lists"]}), `{"name":"Fst","text":"fst ⟨ε⟩(v₁, v₂)  ⟶  v₁ :: ⟨ε.1⟩","why":"Fst\n  static step`},
		{"gradualize", asJSON(gradualizeRequest{*rules["covariant-references"]}), `"warnings":[{"kind":"type","message":"step Write has no proof`},
		{"trace", asJSON(in("lists", "fst (1, 2)")), `{"name":"Fst","text":"fst ⟨ε⟩(v₁, v₂)  ⟶  v₁ :: ⟨ε.1⟩"`},
		{"trace", asJSON(programRequest{Program: "fst (1, 2)", Rules: rules["lists"], Precise: true}), `{"name":"Fst","text":"fst (v₁, v₂)  ⟶  v₁"`},
		{"trace", asJSON(viewRequest{programRequest: in("stlc", `\f:Int -> Int. f 1`), Symbols: true}), "λf:Int\u00a0→\u00a0Int. f 1"},
		{"types", asJSON(typesRequest{"Low", "?", rules["security"]}), `"members":["Low","High"],"all_members":true,"precise":false`},
		{"types", asJSON(typesRequest{"? -> Int", "Bool -> ?", rules["stlc"]}), `{"question":"S ⊓ T","answer":"Bool -> Int"}`},
		{"types", asJSON(typesRequest{"Int", "any", rules["stlc"]}), `"precise":true,"example":"? -> Bool"},"t":{"precise":false,"diagnostics"`},
	} {
		expect(t, Limits{Fuel: 10_000}.ask(test.route, test.request), statusOK, test.want)
	}
	pairs := viewRequest{programRequest: programRequest{Program: "-- calculus: gallery:stlc\n1 + 1"}, Evidence: "pairs"}
	expect(t, Limits{}.ask("trace", asJSON(pairs)), statusBadRequest, "only the built-in language")
	expect(t, Limits{}.ask("figure", `{"program": "fst (1, 2)", "evidence": "both", "figure": "trace", "format": "latex"}`), statusBadRequest, "pairs")
	expect(t, Limits{}.ask("law", asJSON(lawRequest{Law: "safety", Rules: rules["security"]})), statusBadRequest, "does not apply")
}

func TestAFirstLineReadsNoFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "own.rules")
	if err := os.WriteFile(path, []byte(galleryOfCalculi()[0].Program), 0o666); err != nil {
		t.Fatal(err)
	}
	expect(t, DefaultLimits().ask("run", program("-- calculus: "+path+"\n1")), statusOK, "there is no calculus or file")
}

func TestTheTermOfACalculusDoesNotPassForItsEmbedding(t *testing.T) {
	const rules = "type T ::= Unit\nterm e ::= u | drop e\nrules\n  u : Unit\n\n  e : Unit\n  --- Drop\n  drop e : Unit\n" +
		"gradual rules\n  e : Unit\n  --- Drop\n  drop e : Unit\n"
	answer, err := checkLaw(t.Context(), lawRequest{Law: "edl", Rules: new(rules)})
	if err != nil || answer.Counterexample == nil || answer.Open != nil {
		t.Errorf("got %+v and %v", answer, err)
	}
}
