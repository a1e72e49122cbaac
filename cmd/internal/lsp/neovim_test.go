package lsp_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"example.com/agt/cmd/internal/cli"
)

// TestMain puts an agt on the PATH.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"agt": func() { os.Exit(cli.Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) },
	})
}

func TestInNeovim(t *testing.T) { driveNeovim(t, "session.lua") }

func TestTheSetUpOfNeovim(t *testing.T) { driveNeovim(t, "setup.lua") }

// driveNeovim sets the editor up with the lines that the manual gives, and runs a script of testdata.
func driveNeovim(t *testing.T, script string) {
	if _, err := exec.LookPath("nvim"); err != nil && os.Getenv("CI") == "" {
		t.Skip("there is no nvim on the PATH")
	}
	manual, err := os.ReadFile("../../../docs/editors.md")
	if err != nil {
		t.Fatal(err)
	}
	_, setUp, _ := strings.Cut(string(manual), "```lua")
	setUp, _, _ = strings.Cut(setUp, "```")
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "init.lua"), []byte(setUp), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := os.CopyFS(folder, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	nvim := exec.CommandContext(ctx, "nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile "+script, "-c", "cquit")
	nvim.Dir = folder
	nvim.Env = append(os.Environ(), "XDG_CACHE_HOME="+folder, "XDG_STATE_HOME="+folder, "XDG_DATA_HOME="+folder, "XDG_CONFIG_HOME="+folder)
	if output, err := nvim.CombinedOutput(); err != nil || !strings.Contains(string(output), "the session went as expected") {
		t.Errorf("%v\n%s", err, output)
	}
}
