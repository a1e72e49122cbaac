package index_test

import (
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/agt/cmd/internal/analysis"
	"example.com/agt/cmd/internal/lsp/index"
	"example.com/agt/examples/calculi"
	"example.com/agt/source"
)

// In these tests ‸ is the cursor. The start of a text says what kind of file it is.
const (
	stlc    = "-- calculus: gallery:stlc\n"
	systemF = "-- calculus: gallery:system-f\n"
	records = "-- calculus: gallery:records\n"
	while   = "-- while\n"
	rules   = `name x
type T ::= T -> T %right 1 | Unit
term e ::= x | unit | \x:T. e | e e %left 9
rules
  unit : Unit

  x : T1 |- e : T2
  --- Lam
  \x:T1. e : T1 -> T2

  e1 : T1 -> T2    e2 : T1
  --- App
  e1 e2 : T2
`
)

const data = "type List = Nil | Cons Int List; type T = L | R; "

func inRules(old, new string) string { return strings.Replace(rules, old, new, 1) }

func build(t testing.TB, text string) (x *index.Index, cursor int) {
	t.Helper()
	config := index.Config{Format: index.Program, Domain: analysis.Sign, Open: func(string) (*source.File, error) { return nil, fs.ErrNotExist }}
	if strings.HasPrefix(text, while) {
		config.Format = index.While
	} else if strings.Contains(text, "::=") {
		config.Format = index.Rules
	}
	x, err := config.Build(t.Context(), source.NewFile("f", strings.Replace(text, "‸", "", 1)), nil)
	if err != nil {
		t.Fatal(err)
	}
	return x, strings.Index(text, "‸")
}

func TestHover(t *testing.T) {
	var many strings.Builder
	for i := range 40 {
		fmt.Fprintf(&many, "v%d := %d; ", i, i)
	}
	for text, want := range map[string]string{
		"let ‸f (n: Int) = n < 1":                    "f : Int -> Bool",
		"let f (n: Int) = n ‸< 1":                    "n < 1 : Bool",
		"let f (n: Int) : any = ‸n":                  "n : Int",
		"let f ‸y = y + 1":                           "y : ?",
		"let f y = ‸y + 1":                           "y : ? | This has type `?`, and `Int` is demanded: the cast may fail when the program runs.",
		"let f g = ‸g 1 + 1":                         "g : ? | This has type `?`, and `? -> ?` is demanded: the cast may fail when the program runs. | `g 1` has type `?`, and `Int` is demanded: the cast may fail when the program runs.",
		"case inl 1 of inl ‸a => a | inr b => 0":     "a : Int",
		"type A = Int; type P = A * A; (1, 2) :: ‸P": "type P = Int * Int",
		data + "Nil :: ‸List":                        "type List = Nil | Cons Int List",
		"type ‸A = X | Y C and C = | Z A":            "type A = X | Y C",
		data + "case Nil of ‸Cons h t => h | _ => 0": "Cons : Int -> List -> List",
		data + "case Nil of Cons h ‸t => h | _ => 0": "t : List",
		"{x = true}.‸x":                              "{x = true}.x : Bool",
		"‸1 + true":                                  "1 : Int",
		"1 ‸+ true":                                  "1 + true | This has no type, because of an error.",
		"let a = 1 + true; ‸a":                       "a | This has no type, because of an error.",
		"1; ‸ 2":                                     "",
		stlc + `(\‸x:Bool. x) true`:                  "x : Bool",
		stlc + `\x:?. ‸x + 1`:                        "x : ? | This has type `?`, and `Int` is demanded: the cast may fail when the program runs.",
		systemF + `/\X. \x:‸X. x`:                    "X | This is a type variable.",
		systemF + `/\X. \x:X. /\X. ‸x`:               "x : X",
		records + `{a = 1}.‸a`:                       "{a = 1}.a : Int",
		while + "x := 2; ‸y := x":                    "sign     {x: pos, y: unset}\nparity   {x: even, y: unset}\ninterval {x: [2, 2], y: unset} | This holds whenever a run reaches the command.",
		while + "x := 0; while ‸x < 9 do x := x + 2": "sign     {x: posz}\nparity   {x: even}\ninterval {x: [0, 10]} | This holds at each test of the loop's condition.",
		while + many.String() + "‸v0 := v3":          "sign     {v0: zer, v3: pos, …}\nparity   {v0: even, v3: odd, …}\ninterval {v0: [0, 0], v3: [3, 3], …} | This holds whenever a run reaches the command.",
		inRules("e1 e2 :", "‸e1 e2 :"):               "e1 : T    T |> T1 -> T2    e2 : T3    T3 ~ T1\n" + strings.Repeat("-", 45) + " App\ne1 e2 : T2 | This is what agt derives for the gradual language.",
		inRules("type T", "type ‸T"):                 "type T ::= T -> T | Unit | ?",
	} {
		x, cursor := build(t, text)
		got := ""
		if hover, ok := x.Hover(t.Context(), cursor); ok {
			got = strings.Join(append([]string{hover.Code}, hover.Prose...), " | ")
		}
		if got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

// bracketed puts brackets around some spans.
func bracketed(file *source.File, spans []source.Span) string {
	var edits []source.Edit
	for _, span := range spans {
		edits = append(edits, source.Edit{Span: file.Span(span.Start, span.Start), Text: "‹"}, source.Edit{Span: file.Span(span.End, span.End), Text: "›"})
	}
	return file.Apply(edits...).Text()
}

func plain(text string) string { return strings.NewReplacer("‹", "", "›", "").Replace(text) }

func TestOccurrences(t *testing.T) {
	for _, text := range []string{
		`let ‹x› = 1; let f x = x; let x = ‸‹x› + 1; x`,
		`let x = 1; let f ‹x› = ‹x›‸ + (\x. x) ‹x›; x`,
		`let rec ‹f› n = g n and g n = ‸‹f› n; ‹f› 1`,
		`let f n = 1 in let rec ‹f› n = ‹f› n in ‸‹f› 1`,
		`let f ‹f› = ‸‹f›; f`,
		`\s. case s of inl ‹a› => ‸‹a› | inr a => a`,
		`type ‹T› = Int; let T (x: ‸‹T›) = x; type T = ‹T› * ‹T›; T 1 :: T`,
		`let x (r: {‹x›: Int, y: Int}) = r.‸‹x›; x {y = 1, ‹x› = 2}`,
		`type T = ‹A› Int | C; case ‹A› 1 of ‸‹A› n => n | C => 0`,
		`type ‹T› = A | C ‹T› U and U = | D ‸‹T›; A :: ‹T›; type T = E | F T`,
		`let ‹f› = (1 +; ‸‹f› 2`,
		stlc + `\‹x›:Int. (\x:Int. x) ‸‹x›`,
		systemF + `/\‹X›. \X:‸‹X›. (/\X. \y:X. X) [forall X. X] :: ‹X› -> ?`,
		systemF + `/\X. \x:X -> forall ‹X›. ‹X› -> exists Y. ‸‹X› * Y. 1`,
		systemF + `/\X. \p:?. unpack [‹X›, x] = p :: X in (x :: ‸‹X›, 1) :: ?`,
		records + `(\a:{‹a›: Int, b: <‹a›: Int>}. a.‸‹a›) {‹a› = 1, b = <‹a› = 2>} ;; {‹a› = 1}`,
		records + `{‹1› = 1}.‸‹1›`,
		while + "‹x› := 1; if not ‸‹x› < y then ‹x› := 2 else skip",
		while + "‹not› := 1; y := ‸‹not›",
	} {
		x, cursor := build(t, plain(text))
		name, ok := x.At(cursor)
		if !ok {
			t.Errorf("%s: no name", text)
			continue
		}
		var spans []source.Span
		for _, o := range x.Occurrences(name.Symbol) {
			spans = append(spans, o.Span)
		}
		if got := bracketed(x.File, spans); got != strings.Replace(text, "‸", "", 1) || x.Definitions(name.Symbol)[0] != spans[0] {
			t.Errorf("got %s, defined at %v, for %s", got, x.Definitions(name.Symbol), text)
		}
	}
}

func TestRename(t *testing.T) {
	for _, test := range []struct{ text, name, want string }{
		{`let ‸x = 1; (\x. x) x`, "y", `let y = 1; (\x. x) y`},
		{`let ‸x = 1; (\y. y) x`, "y", `let y = 1; (\y. y) y`},
		{`let ‸x = 1; \y. x`, "y", "in use"},
		{`let y = 1; \‸x. y`, "y", "in use"},
		{`let ‸x = 1; y`, "y", "in use"},
		{`let rec ‸f n = 1 and g n = 2`, "g", "in use"},
		{`let ‸x = 1; x`, "B", "reserved"},
		{`let ‸x = 1; x`, "a b", "not a name"},
		{`let ‸x = 1; (x`, "y", "syntax errors"},
		{`({‸a = 1} :: {a: Int}).a`, "b", `({b = 1} :: {b: Int}).b`},
		{`({‸a = 1}, {b = 2})`, "b", "in use"},
		{stlc + `\‸x:Int. x`, "y", stlc + `\y:Int. y`},
		{stlc + `\x:‸Int. x`, "Z", "word of the calculus"},
		{systemF + `/\‸X. \x:X -> forall X. X. x`, "Y", systemF + `/\Y. \x:Y -> forall X. X. x`},
		{systemF + `/\‸X. \x:forall Y. X. x`, "Y", "in use"},
		{systemF + `/\‸X. \x:X. x`, "Int", "reserved"},
		{records + `(\r:{a: Int, ?}. r.‸a) {a = 1}`, "b", records + `(\r:{b: Int, ?}. r.b) {b = 1}`},
		{records + `{‸a = 1} ;; {b = 1}`, "b", "in use"},
		{while + "‸x := 1; y := x", "z", while + "z := 1; y := z"},
		{while + "‸x := 1; y := x", "y", "in use"},
		{while + "‸x := 1", "do", "reserved"},
		{inRules("e2 : T1", "e2 : T1‸"), "S", strings.ReplaceAll(rules, "T", "S")},
		{inRules(": Unit", ": ‸Unit"), "One", strings.ReplaceAll(rules, "Unit", "One")},
	} {
		x, cursor := build(t, test.text)
		name, _ := x.At(cursor)
		edits, err := x.Rename(t.Context(), name.Symbol, test.name)
		if got := x.File.Apply(edits...).Text(); err == nil && got != test.want || err != nil && !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s to %s: got %s, %v", test.text, test.name, got, err)
		}
	}
}

func TestRenameInTheGallery(t *testing.T) {
	for _, test := range []struct{ calculus, at, old, name string }{
		{"system-f", "X |- e", "X", "Alpha"},
		{"records", "ln xn:Tn", "l", "tag"},
		{"data", "l: T, ...", "l", "k"},
		{"stlc-functions", "dom(T1)", "dom", "domain"},
	} {
		file, _ := calculi.File(test.calculus)
		text := regexp.MustCompile(`(?m)(^| )-- .*`).ReplaceAllString(file.Text(), "")
		x, _ := build(t, text)
		name, _ := x.At(strings.Index(text, test.at))
		edits, err := x.Rename(t.Context(), name.Symbol, test.name)
		want := regexp.MustCompile(`\b`+test.old+`([1n]?)\b`).ReplaceAllString(text, test.name+"$1")
		if got := x.File.Apply(edits...).Text(); err != nil || got != want {
			t.Errorf("%s: %v, and got\n%s", test.calculus, err, got)
		}
	}
}

func TestCompletion(t *testing.T) {
	for text, want := range map[string]string{
		"let a = 1 let b = tr‸ let c = 2":                   "a:Int",
		"let a = 1; let f (a: Bool) z = ‸":                  "a:Bool z:?",
		"let rec f (n: Int) = if n = 0 then (1, g (‸":       "f:Int -> ? n:Int",
		"let f x = let y = case x of inl a => {l = ‸":       "a:? x:?",
		"let inner = 1; in‸":                                "inner:Int",
		"let f (r: {x: Int, y: Bool}) = r.‸":                "x:Int y:Bool",
		"let f (r: {x: Int, y: Bool}) = if (r.‸\nlet g = 1": "x:Int y:Bool",
		"let r = {p = {q = 1}}; r.p.q‸ + 1":                 "q:Int",
		"let a = {z = 1}; let f (r: {x: Int, ?}) = r.‸":     "x:Int z:",
		"let n = 1; {z = 1}; n.‸":                           "",
		`let n = 1; \x.‸`:                                   "n:Int x:?",
		"type P = Int; let n = 1; let f (x: ‸":              "P:Int Int: Bool: any: none:",
		records + `\r:{a: Int, b: Int}. r.‸`:                "a: b:",
		systemF + `/\Key. \x:Int. \y:K‸. x`:                 "Key: forall:forall X. T exists:exists X. T Int:Int",
		"let a = 1; let f ‸ = 1":                            "",
		data + "let f (s: List) = case s of ‸":              "Nil:List Cons:Int -> List -> List",
		data + "let f s = case s of ‸":                      "Nil:List Cons:Int -> List -> List L:T R:T",
		data + "let f s = case s of Nil => 0 | C‸":          "Cons:Int -> List -> List",
		data + "let f s = (case s of ‸ => 1 | R => 0) + 1":  "L:T",
		data + "let f s = case s of Cons ‸":                 "",
		data + "let f s = case s of Cons h t => ‸":          "Cons:Int -> List -> List L:T Nil:List R:T h:Int s:? t:List",
		"type T = L | R ‸":                                  "T:T Int: Bool: any: none:",
		"let a = 1; type T = L | ‸":                         "",
		"let a = 1 -- ‸":                                    "",
		stlc + `(\a:Int. a) ;; \b:Bool. ‸`:                  "b:Bool Bool:Bool Int:Int",
		stlc + `\b:Bool. (if ‸`:                             "b: Bool:Bool Int:Int",
		while + "total := 0; i := to‸":                      "total: i:",
		inRules("e1 e2 : T2", "e1 e2 : ‸"):                  "x: T: e:",
	} {
		x, cursor := build(t, text)
		var got []string
		for _, c := range x.Complete(t.Context(), cursor) {
			if c.Class != index.Keyword {
				got = append(got, c.Name+":"+c.Detail)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %s", text, got, want)
		}
	}
}

func TestWritingOutTheOmissionsChangesNoType(t *testing.T) {
	x, _ := build(t, `let a = 1 let f x (y: Int) = \z. let rec g n = n and h m : Int = m in g`)
	var edits []source.Edit
	for _, omitted := range x.Omissions() {
		edits = append(edits, omitted.Edit)
	}
	const want = `let a = 1 let f (x: ?) (y: Int) = \(z: ?). let rec g (n: ?) : ? = n and h (m: ?) : Int = m in g`
	written, _ := build(t, x.File.Apply(edits...).Text())
	if written.File.Text() != want || len(written.Omissions()) > 0 || written.Outline()[1].Detail != x.Outline()[1].Detail {
		t.Errorf("got %s, of type %s", written.File.Text(), written.Outline()[1].Detail)
	}
}

func TestLoosenings(t *testing.T) {
	for text, want := range map[string][]string{
		`(\f: Int -> Int. f true) (\x. x)`:                {`(\f: ? -> Int. f true) (\x. x)`},
		`let f (a: Int) = a; let g (b: Bool) = f b`:       {`let f (a: ?) = a; let g (b: Bool) = f b`, `let f (a: Int) = a; let g (b: ?) = f b`},
		`let f (a: Int) (b: Int) = 1; f true true`:        {`let f (a: ?) (b: ?) = 1; f true true`},
		stlc + `(\x:Int. x) true`:                         {stlc + `(\x:?. x) true`},
		`type P = Int * Int; type T = | T P; T (true, 1)`: {`type P = Int * Int; type T = | T (? * Int); T (true, 1)`},
		`1 + true`:  nil,
		`\x:Int. x`: nil,
	} {
		x, _ := build(t, text)
		var got []string
		for _, fix := range x.Loosenings(t.Context()) {
			got = append(got, x.File.Apply(fix.Edits...).Text())
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q", text, got)
		}
	}
}

func TestOutlinesAndWords(t *testing.T) {
	const letters = "vpfltmko0c"
	for text, want := range map[string][2]string{
		"type T = Int -- note\nlet rec f x = {a = x} and g (y: T) = 1; f 2": {"T f g f 2", "ktotckkfpolopkfpoto0f0"},
		while + "x := 1; while not x < 2 do y := x -- note":                 {"x y", "cvoo0kkvo0kvoovc"},
		stlc + `\x:Int. x ;; true`:                                          {`\x:Int. x true`, "copotopok"},
		rules:                                                               {"x T e Unit Lam App", ""},
	} {
		x, _ := build(t, text)
		var names []string
		for _, entry := range x.Outline() {
			names = append(names, entry.Name)
		}
		classes := ""
		for _, word := range x.Words() {
			classes += string(letters[word.Class])
		}
		if got := strings.Join(names, " "); got != want[0] || want[1] != "" && classes != want[1] {
			t.Errorf("%q: got %s and %s", text, got, classes)
		}
	}
}

// Each prefix of a file is what someone has half typed.
func TestEveryQuestionHasAnAnswerOnHalfTypedFiles(t *testing.T) {
	lists, _ := calculi.File("lists")
	dataRules, _ := calculi.File("data")
	functions, _ := calculi.File("stlc-functions")
	for _, text := range []string{
		"type P = {x: Int, ?} -- 𝜆\nlet rec f (p: P) y = if p.x = 0 then (y, \\z. z) else case y of inl a => let b = a in b | inr c => -1; f {x = 1} :: ?",
		stlc + `(\x:Int -> ?. if true then x 1 else 2) ;; 3 + x`,
		while + "x ≔ rand(0, 9); while ¬(x = 0) do (if x > 1 then x := x - 2 else { skip })",
		systemF + `unpack [X, x] = pack [Int, 1, exists X. X] in (/\Y. \y:forall Z. Y. 1) [X] ;; \x:W. x`,
		records + `case <a = {b = 1}> of a r:{b: Int, ?} => r.b | c x:? => x end`,
		rules, lists.Text(), dataRules.Text(), functions.Text(),
	} {
		stride := 1 + len(text)/200
		if testing.Short() {
			stride *= 5
		}
		for end := range text {
			if end%stride == 0 {
				askEverything(t, text[:end])
			}
		}
	}
}

func askEverything(t *testing.T, text string) {
	x, _ := build(t, text)
	size, end := len(x.File.Text()), 0
	for _, word := range x.Words() {
		if word.Span.Start < end || word.Span.End <= word.Span.Start || word.Span.End > size {
			t.Fatalf("%q: the word at %d is out of place", text, word.Span.Start)
		}
		end = word.Span.End
	}
	for _, entry := range x.Outline() {
		if entry.Name == "" || entry.Head.Start < entry.Whole.Start || entry.Whole.End < entry.Head.End {
			t.Fatalf("%q: the entry %q is out of place", text, entry.Name)
		}
	}
	x.Loosenings(t.Context())
	for _, offset := range []int{0, max(size-1, 0), size} {
		x.Hover(t.Context(), offset)
		x.Complete(t.Context(), offset)
		if name, ok := x.At(offset); ok {
			x.Rename(t.Context(), name.Symbol, "fresh")
		}
	}
}

func FuzzQuestions(f *testing.F) {
	for _, text := range []string{rules, stlc + `\x:?. x 1`, while + "x := 1; y := x", "type T = {a: Int} let rec f x (r: T) = r.a; f 1"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { askEverything(t, strings.ToValidUTF8(text, "")) })
}
