package migrate_test

import (
	"strings"
	"testing"

	"example.com/agt/eval"
	"example.com/agt/internal/migrate"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// Each program gives a value, and would not if it had all the types that its values suggest.
func TestProgramsThatATypeWouldBreak(t *testing.T) {
	crowd := "let id x = x\n" + repeated(500, `let a%d = id (\x. x) %d`)
	wide := repeated(200, "f%d = %d,")
	for name, program := range map[string]string{
		"a parameter that rejects a call":  `let call f = if true then 0 else f true; call (\x: Int. x)`,
		"a parameter of type none":         `let keep f = 0; keep (\x: none. 1); keep (\x: Int. 1)`,
		"a parameter of a parameter":       `let p g = 0; p (\x: any. 0); (\f. f (\x: none. 0)) p`,
		"a join with a parameter of none":  `(if true then \x. x + 1 else \x: none. 1) 1`,
		"a join with a record that hides":  `let f x = (if true then x else {a = 1, b = 2} :: {a: ?}).b; \u. f {a = 1}`,
		"a join of two rows":               `let f (x: {a: Int, ?}) (y: {a: Int, ?}) = (if true then x else y).b; f {a = 1, b = 2} {a = 1}`,
		"a join deep in a list":            `let rec up n = (n, \u. up n); let f x y = fst (snd (if true then x else y) 0) + 1; f (up 1) (1, \u. (true, 0))`,
		"a join with a side never taken":   `\b. not ((\n. case inl n of inl x => x | inr y => if y then y else y) 1)`,
		"the side that a value leaves out": `let pass s = s; let drop s = pass s; \u. drop (inr 1); drop (inl 1) :: Int + Bool`,
		"a row that asks for more":         `let keep f = 0; let p x = 0; p {a = 1}; keep p; keep (\r: {b: Int, ?}. 0)`,
		"a function lost in a crowd":       "let f u = 1 :: ?; let g = f :: ?\n" + crowd + `; id g :: ? -> Bool`,
		"an argument lost in a crowd":      "let f x = 0; f 1; let g = f :: ?\n" + crowd + `; id g true`,
		"a join too wide to compare":       crowd + `; (\x. (if true then {` + wide + `z = x} else {` + wide + `z = true}).z + 1) 1`,
	} {
		r := migrate.Config{}.Migrate(source.NewFile("", program))
		if r.Errors != nil {
			t.Errorf("%s: %v", name, r.Errors[0])
			continue
		}
		if _, err := (eval.Config{}).Run(t.Context(), typecheck.Config{Derive: true}.Check(r.File)); err != nil {
			t.Errorf("%s: %v, in %s", name, err, r.File.Text()[strings.LastIndex(r.File.Text(), "\n")+1:])
		}
	}
}
