package api

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"example.com/agt/examples"
	"example.com/agt/metatheory"
)

// A catalog is what the page offers to choose from.
type catalog struct {
	Examples      []example    `json:"examples"`
	WhileExamples []example    `json:"while_examples"`
	Laws          []lawEntry   `json:"laws"`
	Faults        []faultEntry `json:"faults"`
}

type example struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Program string `json:"program"`
	Lesson  string `json:"lesson,omitempty"`
}

type lawEntry struct {
	Law       string `json:"law"`
	Group     string `json:"group"`
	Statement string `json:"statement"`
}

type faultEntry struct {
	Fault       string `json:"fault"`
	Description string `json:"description"`
}

// Catalog lists the examples, the laws and the faults.
func Catalog() Reply {
	c := catalog{Examples: inCourseOrder(examplesMatching("*.agt")), WhileExamples: examplesMatching("while/*.while")}
	for _, law := range metatheory.Laws() {
		c.Laws = append(c.Laws, lawEntry{law.Name, law.Group, law.Statement})
	}
	for _, fault := range metatheory.Faults() {
		c.Faults = append(c.Faults, faultEntry{fault.Name, fault.Description})
	}
	return newReply(statusOK, c)
}

// The lessons of examples/course, with the programs that go with each.
var lessons = []struct{ title, examples string }{
	{"1. Precise types", "static_errors contravariance"},
	{"2. What ? means", "basics any_is_not_unknown"},
	{"3. Induced specifications", "joins"},
	{"4. Three theorems", "fixpoint guarantee"},
	{"5. Evidence", "cast_error higher_order upcast_is_final even_odd"},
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

// examplesMatching reads embedded files, which cannot fail.
func examplesMatching(pattern string) (found []example) {
	names, _ := fs.Glob(examples.Programs, pattern)
	for _, name := range names {
		content, _ := examples.Programs.ReadFile(name)
		program := strings.ReplaceAll(string(content), "\r\n", "\n")
		title, _, _ := strings.Cut(strings.TrimPrefix(program, "-- "), "\n")
		found = append(found, example{strings.TrimSuffix(path.Base(name), path.Ext(name)), title, program, ""})
	}
	return found
}
