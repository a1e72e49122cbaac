package blackbox

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"
)

// Each archive in testdata/kept starts with the path of a calculus, and holds what agt made of
// it: the gradual rules, the derived steps, and lines "program --> outcome". Nobody has judged
// them, so they show a change, and not which side of it is right. To keep another calculus or
// program, write its path or its line, and run with -update.

var update = flag.Bool("update", false, "rewrite the results in testdata/kept, but not the programs")

const arrow = " --> "

func TestKeptPrograms(t *testing.T) {
	compareKept(t, "programs", func(t *testing.T, path, kept string) string {
		c := read(t, path, load(t, path))
		var lines strings.Builder
		for line := range strings.Lines(kept) {
			program, _, _ := strings.Cut(strings.TrimSpace(line), arrow)
			gradual := outcome(t, c, program, false)
			lines.WriteString(program + arrow + gradual)
			if !strings.Contains(program, "?") {
				precise := outcome(t, c, program, true)
				if precise != gradual {
					lines.WriteString(arrow + "with --precise, " + precise)
				}
			}
			lines.WriteString("\n")
		}
		return lines.String()
	})
}

func TestKeptGradualize(t *testing.T) {
	if testing.Short() {
		t.Skip("builds agt")
	}
	agt := filepath.Join(t.TempDir(), "agt.exe")
	output, err := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", agt, root+"cmd/agt").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	// The static rules are the file's own, and the legend of the steps is prose.
	for part, preamble := range map[string]*regexp.Regexp{
		"rules": regexp.MustCompile(`(?sm)\A.*^gradual rules\n`),
		"steps": regexp.MustCompile(`\A(--.*\n|\n)*`),
	} {
		t.Run(part, func(t *testing.T) {
			compareKept(t, part, func(t *testing.T, path, _ string) string {
				output, err := exec.Command(agt, "gradualize", "--only", part, root+path).Output()
				if err != nil {
					return err.Error() + "\n"
				}
				return preamble.ReplaceAllString(string(output), "")
			})
		})
	}
}

// compareKept sets one part of each archive beside what agt gives now.
func compareKept(t *testing.T, part string, compute func(t *testing.T, path, kept string) string) {
	names, _ := filepath.Glob("testdata/kept/*.txtar")
	if len(names) == 0 {
		t.Fatal("nothing is kept")
	}
	for _, name := range names[:howMany(3, len(names), len(names))] {
		t.Run(strings.TrimSuffix(filepath.Base(name), ".txtar"), func(t *testing.T) {
			archive, err := txtar.ParseFile(name)
			if err != nil {
				t.Fatal(err)
			}
			kept := partOf(archive, part)
			now := []byte(compute(t, strings.TrimSpace(string(archive.Comment)), string(kept.Data)))
			if *update {
				kept.Data = now
				err = os.WriteFile(name, txtar.Format(archive), 0o666)
			}
			if err != nil {
				t.Fatal(err)
			}
			if string(now) != string(kept.Data) {
				t.Errorf("if this change is right, run with -update:\n%s", firstChanges(kept.Data, now))
			}
		})
	}
}

func partOf(archive *txtar.Archive, name string) *txtar.File {
	for i, file := range archive.Files {
		if file.Name == name {
			return &archive.Files[i]
		}
	}
	archive.Files = append(archive.Files, txtar.File{Name: name})
	return partOf(archive, name)
}

// firstChanges is the top of a diff. Programs are kept shortest first, so it has the simplest.
func firstChanges(kept, now []byte) string {
	const header, most = 3, 16
	lines := strings.SplitAfter(string(diff.Diff("kept", kept, "now", now)), "\n")[header:]
	var changes []string
	for _, line := range lines {
		if strings.HasPrefix(line, "-") || strings.HasPrefix(line, "+") {
			changes = append(changes, line)
		}
	}
	if len(changes) > most {
		changes = append(changes[:most], "…")
	}
	return strings.Join(changes, "")
}
