package doctest

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/testscript"

	"example.com/agt/cmd/internal/cli"
)

var update = flag.Bool("update", false, "rewrite the outputs that the Markdown files show")

const root = "../../.."

// TestMain puts an agt on the PATH.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"agt": func() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) },
	})
}

func TestCommandsGiveTheOutputShown(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the commands need a POSIX shell, and there is no sh on the PATH")
	}
	eachPage(t, func(t *testing.T, name string, page []string) {
		if testing.Short() && slices.ContainsFunc(page, func(line string) bool { return strings.HasPrefix(line, "$ agt test --calculus") }) {
			t.Skip("marking has a limit on time, which the race detector's slowness would meet")
		}
		shell := shell{folder: t.TempDir()}
		if err := os.CopyFS(filepath.Join(shell.folder, "examples"), os.DirFS(filepath.Join(root, "examples"))); err != nil {
			t.Fatal(err)
		}
		blocks, _ := split(page)
		updated, growth := slices.Clone(page), 0
		for _, b := range blocks {
			if b.language != "console" {
				continue
			}
			if len(b.lines) == 0 || !strings.HasPrefix(b.lines[0], "$ ") {
				t.Errorf("%s:%d: a console block must start with a command, after \"$ \"", name, b.start)
			}
			for _, e := range b.examples() {
				switch output := shell.run(t, e.command); {
				case matches(e.output, output):
				case *update:
					start := e.outputStart + growth
					updated = slices.Replace(updated, start, start+len(e.output), indented(b.indent, output)...)
					growth += len(output) - len(e.output)
				default:
					t.Errorf("%s:%d: $ %s\n%s", name, e.line+1, e.command, diff.Diff("shown", joined(e.output), "actual", joined(output)))
				}
			}
		}
		if !slices.Equal(updated, page) {
			if err := os.WriteFile(filepath.Join(root, name), joined(updated), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestNoCommandEscapes(t *testing.T) {
	eachPage(t, func(t *testing.T, name string, page []string) {
		blocks, _ := split(page)
		for _, b := range blocks {
			for _, call := range b.untested() {
				t.Errorf("%s:%d: %q is never run; show it in a console block", name, b.start, call)
			}
		}
	})
}

func TestRelativeLinksLeadSomewhere(t *testing.T) {
	eachPage(t, func(t *testing.T, name string, page []string) {
		_, prose := split(page)
		for i, line := range prose {
			for _, target := range links(line) {
				if err := follow(t, filepath.Join(root, name), target); err != nil {
					t.Errorf("%s:%d: the link to %s is broken: %v", name, i+1, target, err)
				}
			}
		}
	})
}

func follow(t *testing.T, path, target string) error {
	address, err := url.Parse(target)
	if err != nil || address.IsAbs() {
		return err
	}
	if address.Path != "" {
		path = filepath.Join(filepath.Dir(path), address.Path)
	}
	if _, err := os.Stat(path); err != nil || address.Fragment == "" || filepath.Ext(path) != ".md" {
		return err
	}
	if _, prose := split(readLines(t, path)); !slices.Contains(anchors(prose), address.Fragment) {
		return errors.New("there is no such heading")
	}
	return nil
}

// A shell runs the commands of one page.
type shell struct {
	folder string
	status int // of the last command, for "echo $?"
}

func (s *shell) run(t *testing.T, command string) []string {
	const plainEcho = `echo() { printf '%s\n' "$*"; }` // some shells' echo would read the \f in \f. f
	sh := exec.CommandContext(t.Context(), "sh", "-c", fmt.Sprintf("%s; (exit %d); %s", plainEcho, s.status, command))
	sh.Dir = s.folder
	output, err := sh.CombinedOutput()
	if sh.ProcessState == nil {
		t.Fatal(err)
	}
	s.status = sh.ProcessState.ExitCode()
	return withoutFinalBlanks(strings.Split(string(output), "\n"))
}

// eachPage leaves out hidden folders.
func eachPage(t *testing.T, test func(t *testing.T, name string, page []string)) {
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case filepath.Ext(name) == ".md":
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				test(t, name, readLines(t, filepath.Join(root, name)))
			})
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func readLines(t *testing.T, path string) []string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return withoutFinalBlanks(strings.Split(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n"))
}

func joined(lines []string) []byte { return []byte(strings.Join(lines, "\n") + "\n") }

func indented(indent string, lines []string) []string {
	result := slices.Clone(lines)
	for i, line := range lines {
		if line != "" {
			result[i] = indent + line
		}
	}
	return result
}
