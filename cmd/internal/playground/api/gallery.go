package api

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"example.com/agt/examples"
	"example.com/agt/examples/calculi"
)

// An example is a program, or the rules of a calculus.
type example struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Program string `json:"program"`
	Lesson  string `json:"lesson,omitempty"`
	Term    string `json:"term,omitempty"` // a program to try in the calculus
}

func newExample(name, text string) example {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	title, _, _ := strings.Cut(strings.TrimPrefix(text, "-- "), "\n")
	return example{Name: name, Title: title, Program: text}
}

// examplesMatching reads embedded files, which cannot fail.
func examplesMatching(pattern string) (found []example) {
	names, _ := fs.Glob(examples.Programs, pattern)
	for _, name := range names {
		content, _ := examples.Programs.ReadFile(name)
		found = append(found, newExample(strings.TrimSuffix(path.Base(name), path.Ext(name)), string(content)))
	}
	return found
}

// The lessons of examples/course, with the programs that go with each.
var lessons = []struct{ title, examples string }{
	{"1. Precise types", "static_errors contravariance"},
	{"2. What ? means", "basics any_is_not_unknown"},
	{"3. Induced specifications", "joins"},
	{"4. Three theorems", "fixpoint guarantee"},
	{"5. Evidence", "cast_error higher_order upcast_is_final even_odd"},
	{"9. From untyped to typed", "list_untyped list_typed tree_untyped tree_typed interpreter_untyped interpreter_typed object_untyped object_typed"},
}

func inCourseOrder(rest []example) (ordered []example) {
	for _, lesson := range lessons {
		for name := range strings.FieldsSeq(lesson.examples) {
			i := slices.IndexFunc(rest, func(e example) bool { return e.Name == name })
			rest[i].Lesson = lesson.title
			ordered = append(ordered, rest[i])
			rest = slices.Delete(rest, i, i+1)
		}
	}
	for _, e := range rest {
		e.Lesson = "Beyond the course"
		ordered = append(ordered, e)
	}
	return ordered
}

// Each shows what is special about its calculus. The others have a file of programs.
var sampleTerms = map[string]string{
	"stlc":                 `(\f:Int -> Int. f 1) (\x:?. x + 1)`,
	"option":               `(\x:?. x or 0) (some 1) ;; (\x:?. x or 0) 1`,
	"paper":                `if true then true :: ? else true :: any`,
	"numbers":              `1 + 2 ;; 1 + -2 ;; (\x:?. x + 2) 1`,
	"lists":                `head (cons(1, nil[?]) :: List Int)`,
	"references":           `(\r:Ref Int. (\s:Ref ?. s := (\x:Int. x)) r) (ref 1)`,
	"security":             `if true[?] then true[Low] else false[Low]`,
	"secure":               `true[Low] && true[?] ;; (true[High] :: [Bool @ ?]) && true[Low] :: [Bool @ Low]`,
	"effects":              `run (return 1 :: Cmd ?) ;; run (throw :: Cmd ?)`,
	"constants":            `try plus 1 (raise[Int] 2) with plus 10 ;; (iszero :: ?) (true :: ?)`,
	"exact-references":     `(\r:Ref ?. !r) (ref 1)`,
	"covariant-references": `(\r:Ref Top. r := (\x:Int. x)) (ref[Int] 1)`,
	"typecase":             `takesint (\x:Int. x) ;; takesint (\x:?. x)`,
}

func galleryOfCalculi() (found []example) {
	for _, name := range calculi.Names() {
		file, _ := calculi.File(name)
		e := newExample(name, file.Text())
		e.Term = sampleTerms[name]
		for _, programs := range examplesMatching("calculi/" + name + ".agt") {
			_, e.Term, _ = strings.Cut(programs.Program, "\n\n") // past the line that names the calculus
		}
		found = append(found, e)
	}
	return found
}
