package api

import (
	"io/fs"
	"path"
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
	c := catalog{Examples: examplesMatching("*.agt"), WhileExamples: examplesMatching("while/*.while")}
	for _, law := range metatheory.Laws() {
		c.Laws = append(c.Laws, lawEntry{law.Name, law.Group, law.Statement})
	}
	for _, fault := range metatheory.Faults() {
		c.Faults = append(c.Faults, faultEntry{fault.Name, fault.Description})
	}
	return newReply(statusOK, c)
}

// examplesMatching reads embedded files, which cannot fail.
func examplesMatching(pattern string) (found []example) {
	names, _ := fs.Glob(examples.Programs, pattern)
	for _, name := range names {
		content, _ := examples.Programs.ReadFile(name)
		program := strings.ReplaceAll(string(content), "\r\n", "\n")
		title, _, _ := strings.Cut(strings.TrimPrefix(program, "-- "), "\n")
		found = append(found, example{strings.TrimSuffix(path.Base(name), path.Ext(name)), title, program})
	}
	return found
}
