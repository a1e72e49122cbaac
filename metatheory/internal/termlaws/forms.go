package termlaws

import (
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/syntax"
)

// forms has each form of the language, with □ for a subterm. T is an unknown alias.
var forms = []string{
	"x", "1", `\x. □`, `\x: Int -> ?. □`, "□ □", "if □ then □ else □", "□ :: Int", "□ :: (Int -> Int) -> Int * (Int + ?)",
	"-□", "not □", "□ + □", "□ - □", "□ * □", "□ / □", "□ % □", "□ < □", "□ == □", "□ && □", "□ || □",
	"let x = □ in □", "let x : T = □ in □", `\x: T. □`, "let rec f x = □ and f y = □ in □", "let rec x y : T = □ in □", "let rec f x = □ and g (y: Int) : Int = □ in □",
	"(□, □)", "fst □", "inl □", "{x = □, y = □}", "□.x", "case □ of inl x => □ | inr y => □",
}

// nestings lists each form in each place of each form, to the given depth.
func nestings(depth int) []string {
	if depth == 0 {
		return []string{"x"}
	}
	return nest(forms, nestings(depth-1))
}

// nest puts each inner text in each place of each form.
func nest(forms, inner []string) (texts []string) {
	for _, form := range forms {
		pieces := strings.Split(form, "□")
		if len(pieces) == 1 {
			texts = append(texts, form)
		}
		for i := 1; i < len(pieces); i++ {
			for _, text := range inner {
				texts = append(texts, strings.Join(pieces[:i], "x")+"("+text+")"+strings.Join(pieces[i:], "x"))
			}
		}
	}
	return texts
}

// nesting draws forms within forms, with no thought of types.
func nesting(t *rapid.T, depth int) string {
	if depth == 0 {
		return "x"
	}
	text := law.Pick(t, forms...)
	for strings.Contains(text, "□") {
		text = strings.Replace(text, "□", "("+nesting(t, law.Pick(t, 0, depth-1, depth-1))+")", 1)
	}
	return text
}

// read parses a text in which each subterm has its parentheses.
func read(text string) program {
	return program{term: parse(text)[0].(syntax.Expr)}
}

// withNestings adds each form in each place of another to the small cases, with x
// unbound and with x at "?". Many have errors of scope, which no other case has.
func (c Config) withNestings(cases law.Cases[program]) law.Cases[program] {
	nested := func(yield func(program) bool) {
		for _, text := range nestings(2) {
			if !yield(read(text)) || !yield(read(`\x. `+text)) {
				return
			}
		}
	}
	cases.Small, cases.SmallMethod = lawkit.Concat(cases.Small, nested), cases.SmallMethod+", and each form in each place of another"
	if c.DataTypes {
		cases.Small = lawkit.Concat(cases.Small, dataNestings)
	}
	return cases
}
