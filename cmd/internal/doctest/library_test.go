package doctest

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The README's Go program must print the block of text that follows it.
func TestTheLibraryExampleGivesTheOutputShown(t *testing.T) {
	readme, err := os.ReadFile(filepath.Join(root, "README.md"))
	if err != nil {
		t.Fatal(err)
	}
	blocks, _ := split(strings.Split(string(readme), "\n"))
	i := slices.IndexFunc(blocks, func(b block) bool { return b.language == "go" })
	if i < 0 || i+1 == len(blocks) {
		t.Fatal("the README has no Go program with its output")
	}
	program := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(program, joined(blocks[i].lines), 0o666); err != nil {
		t.Fatal(err)
	}
	output, err := exec.Command("go", "run", program).CombinedOutput()
	if want := joined(blocks[i+1].lines); err != nil || string(output) != string(want) {
		t.Errorf("got %v and\n%s\nwant\n%s", err, output, want)
	}
}
