package cli_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/agt/cmd/internal/cli"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/source"
)

const releasedFolder = "testdata/released"

// In meanings.txt, "== COMMAND FILE" says how to read the lines "PROGRAM --> MEANING" below it.
func TestReleasedCalculiMeanTheSame(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(releasedFolder, "meanings.txt"))
	if err != nil {
		t.Fatal(err)
	}
	for _, section := range strings.Split(string(text), "\n== ")[1:] {
		heading, cases, _ := strings.Cut(strings.TrimSpace(section), "\n")
		t.Run(heading, func(t *testing.T) {
			words := strings.Fields(heading)
			command, file := words[:len(words)-1], filepath.Join(releasedFolder, words[len(words)-1])
			command = append(command, "--json", "--calculus", file)
			if command[0] == "run" {
				command = append(command, "--fuel", "10000")
			}
			for line := range strings.SplitSeq(cases, "\n") {
				program, want, _ := strings.Cut(line, " --> ")
				if got := meaning(t, append(command, "-e", program)); got != want {
					t.Errorf("%s\n     means %s\nbut it was %s", program, got, want)
				}
			}
		})
	}
}

// meaning gives the values, the types and the kind of the first error. It leaves out what a
// release may change: messages, and what the checker makes of a program that it has rejected.
func meaning(t *testing.T, arguments []string) string {
	var stdout, stderr strings.Builder
	cli.Main(arguments, strings.NewReader(""), &stdout, &stderr)
	var result struct {
		Items       []report.Item
		Diagnostics []report.Diagnostic
	}
	if err := json.Unmarshal([]byte(stdout.String()), &result); err != nil {
		t.Fatalf("%v\n%s", err, &stderr)
	}
	var parts []string
	for _, item := range result.Items {
		parts = append(parts, strings.TrimSpace(item.Value+" : "+item.Type))
	}
	if len(result.Diagnostics) > 0 {
		kind := result.Diagnostics[0].Kind
		if kind == source.Syntax || kind == source.Scope || kind == source.Type {
			parts = nil
		}
		parts = append(parts, string(kind)+" error")
	}
	return strings.Join(parts, " ;; ")
}
