//go:build linux || darwin

package main

import (
	"fmt"
	"go/ast"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// The whole sample goes into one binary, since a build costs more than most runs. A
// function with mutants gets a changed copy of its body for each:
//
//	func f() { if mutant.On(7) { the changed body; return }; { the body } }
//
// AGT_MUTANT turns one on. With none on, the binary notes which it came past.
const switchboard = `package mutant

import (
	"fmt"
	"os"
	"strconv"
	"sync/atomic"
)


var live, none = strconv.Atoi(os.Getenv("AGT_MUTANT"))

var reached [%d]atomic.Bool

func On(id int) bool {
	if none == nil {
		return id == live
	}
	if !reached[id].Load() && !reached[id].Swap(true) {
		fmt.Fprintln(os.Stderr, id)
	}
	return false
}
`

// build makes that binary through an overlay, so the source tree is not touched.
func build(mutants []*mutant, agt string) error {
	texts := map[string]string{"internal/mutant/mutant.go": fmt.Sprintf(switchboard, len(mutants))}
	for _, m := range mutants {
		texts[m.file.path] = m.file.withSwitches(mutants)
	}
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	folder := filepath.Dir(agt)
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for path, text := range texts {
		overlay.Replace[path] = filepath.Join(folder, strings.ReplaceAll(path, "/", "_")+".txt")
		if err := os.WriteFile(overlay.Replace[path], []byte(text), 0o644); err != nil {
			return err
		}
	}
	list := filepath.Join(folder, "overlay.json")
	if err := writeJSON(list, overlay); err != nil {
		return err
	}
	if output, err := exec.Command("go", "build", "-overlay", list, "-o", agt, "./cmd/agt").CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	return nil
}

func (f *sourceFile) withSwitches(mutants []*mutant) string {
	done := f.tree.Name.End()
	text := f.between(f.tree.FileStart, done) + `; import mutant "example.com/agt/internal/mutant"`
	for _, declaration := range f.tree.Decls {
		var copies string
		var body *ast.BlockStmt
		for id, m := range mutants {
			if m.function != declaration {
				continue
			}
			body = m.function.Body
			copies += fmt.Sprintf("if mutant.On(%d) { %s", id, m.within(body.Pos(), body.End()))
			if m.function.Type.Results == nil {
				copies += "; return"
			}
			copies += " }\n"
		}
		if body != nil {
			text, done = text+f.between(done, body.Pos())+"{\n"+copies+f.textOf(body)+"}", body.End()
		}
	}
	return text + f.between(done, f.tree.FileEnd)
}
