package typecheck_test

import (
	"strings"
	"testing"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

func TestEachFixMakesTheProgramWellTyped(t *testing.T) {
	for text, want := range map[string]string{
		// An annotation that says any.
		`\x:any. x + 1`:                                  `\x:?. x + 1`,
		`\f:Int -> ⊤. f 1 2`:                             `\f:Int -> ?. f 1 2`,
		`let rec f n : any = 1; f 0 + 1`:                 `let rec f n : ? = 1; f 0 + 1`,
		`type T = any * Int type U = T; \p:U. not fst p`: `type T = ? * Int type U = T; \p:U. not fst p`,
		`let f (x: any) = {a = (x, 1)}; fst (f 1).a 2`:   `let f (x: ?) = {a = (x, 1)}; fst (f 1).a 2`,

		// A join.
		`(if true then 1 else true) + 1`:                             `(if true then 1 :: ? else true) + 1`,
		`let f b = if b then \x. x else 1; f true 2`:                 `let f b = if b then (\x. x) :: ? else 1; f true 2`,
		`\s. (case s of inl a => (1) + (2) | inr b => true) + 1`:     `\s. (case s of inl a => (1) + (2) :: ? | inr b => true) + 1`,
		`\b. (if b then 1 else if b then true else 2) + 1`:           `\b. (if b then 1 else if b then true :: ? else 2) + 1`,
		`\b. fst (if b then (1, 2) else (true, 2)) + 1`:              `\b. fst (if b then (1, 2) :: ? else (true, 2)) + 1`,
		`\b. let t = if b then 1 else {} in -(if b then t else t)`:   `\b. let t = if b then 1 :: ? else {} in -(if b then t else t)`,
		`\(a: any) (c: any). -(if true then a else c)`:               `\(a: ?) (c: ?). -(if true then a else c)`,
		`\b. (if b then \x:Int. 1 else \x:Bool. 2) 3`:                `\b. (if b then (\x:Int. 1) :: ? else \x:Bool. 2) 3`,
		`\b. (if b then {x = 1, y = 2} else {x = 1}).y`:              `\b. (if b then {x = 1, y = 2} else {x = 1} :: ?).y`,
		`\r:{x: Int}. (if true then r else {y = 2}).y`:               `\r:{x: Int}. (if true then r :: ? else {y = 2}).y`,
		`\b. (if b then (if b then {y = 1} else {}) else {x = 1}).y`: `\b. (if b then (if b then {y = 1} else {} :: ?) else {x = 1}).y`,

		// A closed record type.
		`({x = 1, y = 2} :: {x: Int}).y`:         `({x = 1, y = 2} :: {x: Int, ?}).y`,
		`({y = 2} :: {}).y`:                      `({y = 2} :: {?}).y`,
		`\r:{f: (Int -> Int),}. r.y`:             `\r:{f: (Int -> Int),?}. r.y`,
		`type P = {x: Int}; \p:P. p :: {y: Int}`: `type P = {x: Int, ?}; \p:P. p :: {y: Int}`,

		// A misspelt label, on either side.
		`{width = 1}.widht`:                       `{width = 1}.width`,
		`(\r:{width: Int}. 0) {widht = 1}`:        `(\r:{width: Int}. 0) {width = 1}`,
		`\r:{size: Int}. r :: {sise: Int}`:        `\r:{size: Int}. r :: {size: Int}`,
		`(\r:{ab: Int, ac: Int}. 0) {ab=1, ad=2}`: `(\r:{ab: Int, ac: Int}. 0) {ab=1, ac=2}`,

		// A comparison of booleans.
		`let a = true; let b = false; a == b`: `let a = true; let b = false; (if a then b else not b)`,
		`\x. x != (1 < 2) && x`:               `\x. (if x then not (1 < 2) else 1 < 2) && x`,

		// A negative argument.
		`let f x = 1; f -1`:            `let f x = 1; f (-1)`,
		`let f x y = 1; f −1 2 * 3`:    `let f x y = 1; f (−1) 2 * 3`,
		`let f x = 1; (f) -(1 + 2)`:    `let f x = 1; (f) (-(1 + 2))`,
		`let f x = 1; f -{a = 1}.a`:    `let f x = 1; f (-{a = 1}.a)`,
		`let f x = 1; f -(1) * (2) +3`: `let f x = 1; f (-(1) * (2)) +3`,
	} {
		for _, join := range []gradual.Joins{gradual.Paper, gradual.Optimal} {
			config, file := typecheck.Config{Operators: join}, source.NewFile("f", text)
			found := config.Check(file).Diagnostics
			if len(found) == 0 || len(found[0].Fixes) != 1 || len(found[0].Hints) != 1 {
				t.Errorf("%s has no error with one fix: %v", text, found)
				continue
			}
			mended := file.Apply(found[0].Fixes[0].Edits...)
			if err := config.Check(mended).Err(); err != nil || mended.Text() != want {
				t.Errorf("%s, %v join: the fix gives %s, %v", text, join, mended.Text(), err)
			}
		}
	}
}

func TestThereIsNoHintWhereNoneWouldHelp(t *testing.T) {
	for text, config := range map[string]typecheck.Config{
		`(if true then {x = 1} else {x = 2}).y`: {},
		`({x = 1} :: {x: Int}).y`:               {},
		`(\r:{width: Int}. 0) {widht = true}`:   {},
		`let f (b: Bool) = 1; f -1`:             {},
		`1 == (1 < 2)`:                          {},
		`(\x:none. x) 1`:                        {},
		`\x:any. x + 1`:                         {Precise: true},
		`({x = 1} :: {}).x`:                     {Precise: true},
	} {
		if found := check(config, text).Diagnostics; len(found) != 1 || len(found[0].Hints) > 0 {
			t.Errorf("%s: got %d errors, the first with the hints %q", text, len(found), found[0].Hints)
		}
	}
}

func TestAFixStaysInItsOwnFile(t *testing.T) {
	earlier := check(typecheck.Config{}, `let top = if true then 1 else true`)
	d := check(typecheck.Config{Scope: earlier.Scope}, `top + 1`).Diagnostics[0]
	if len(d.Fixes) > 0 || !strings.Contains(inFull(d), "`1 :: ?`") {
		t.Errorf("got %v and\n%s", d.Fixes, inFull(d))
	}
}

func TestAJoinOfSharedJoinsIsSearchedOnce(t *testing.T) {
	text := "let a = if true then 1 else true\n" + strings.Repeat("let a = if true then a else a\n", 200) + "; a + 1"
	if d := check(typecheck.Config{}, text).Diagnostics[0]; len(d.Fixes) != 1 || len(d.Fixes[0].Edits) != 1 {
		t.Errorf("got %v", d.Fixes)
	}
}
