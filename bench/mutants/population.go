//go:build linux || darwin

package main

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// wording has the functions in those files that only word a message or print.
var wording = []string{"String", "viewEntry", "visible", "tooManyCalls", "Error", "Forgotten", "branch", "justify", "Composed", "explain", "within"}

// A mutant is one change to one line.
type mutant struct {
	// Name gives the file, the function, and the line with the change marked. It has
	// no line number, so it outlasts edits elsewhere.
	Name string
	Line int

	Tried    bool
	CaughtBy string // a law, or "" if it survived
	Crashed  bool   // that law's run died or did not end

	file     *sourceFile
	function *ast.FuncDecl
	edit
}

type sourceFile struct {
	folder, path, text string
	tree               *ast.File
}

var files = token.NewFileSet()

func (f *sourceFile) between(from, to token.Pos) string {
	return f.text[from-f.tree.FileStart : to-f.tree.FileStart]
}

func (f *sourceFile) textOf(n ast.Node) string { return f.between(n.Pos(), n.End()) }

// within returns the text between two places, with the change made.
func (m *mutant) within(from, to token.Pos) string {
	return m.file.between(from, m.from) + m.with + m.file.between(m.to, to)
}

// population parses the packages and lists every change, whether or not it compiles.
func (s subject) population() (packages map[string][]*sourceFile, all []*mutant, err error) {
	packages = map[string][]*sourceFile{}
	for folder, chosen := range s.files {
		paths, _ := filepath.Glob(filepath.Join(folder, "*.go"))
		for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
			text, err := os.ReadFile(path)
			tree, unparsed := parser.ParseFile(files, path, text, parser.SkipObjectResolution)
			if err = cmp.Or(err, unparsed); err != nil {
				return nil, nil, err
			}
			f := &sourceFile{folder, path, string(text), tree}
			if packages[folder] = append(packages[folder], f); slices.Contains(chosen, filepath.Base(path)) {
				all = append(all, f.mutants()...)
			}
		}
		for _, name := range chosen {
			if _, err := os.Stat(filepath.Join(folder, name)); err != nil {
				return nil, nil, fmt.Errorf("run this from the root of the repository: %w", err)
			}
		}
	}
	return packages, all, nil
}

func (f *sourceFile) mutants() (all []*mutant) {
	named := map[string]int{}
	for _, declaration := range f.tree.Decls {
		function, ok := declaration.(*ast.FuncDecl)
		if !ok || slices.Contains(wording, function.Name.Name) {
			continue
		}
		for n := range ast.Preorder(function.Body) {
			for _, e := range editsAt(n, f.textOf) {
				old := f.between(e.from, e.to)
				if strings.Contains(old, "\n") {
					continue
				}
				before, after := f.between(f.tree.FileStart, e.from), f.between(e.to, f.tree.FileEnd)
				name := fmt.Sprintf("%s %s: %s⟦%s ⇒ %s⟧%s", f.path, function.Name.Name,
					strings.TrimLeft(before[strings.LastIndex(before, "\n")+1:], "\t"), old, e.with, after[:strings.Index(after, "\n")])
				if named[name]++; named[name] > 1 {
					name += fmt.Sprintf(" #%d", named[name])
				}
				all = append(all, &mutant{Name: name, Line: files.Position(e.from).Line, file: f, function: function, edit: e})
			}
		}
	}
	return all
}

// sample shuffles the changes by a hash of the seed and their names, and takes the
// first that compile.
func sample(packages map[string][]*sourceFile, all []*mutant, seed, size int) (chosen []*mutant) {
	rank := map[*mutant]string{}
	for _, m := range all {
		rank[m] = fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, seed, m.Name)))
	}
	checker := types.Config{Importer: importer.ForCompiler(files, "gc", exportData)}
	for _, m := range slices.SortedFunc(slices.Values(all), func(a, b *mutant) int { return strings.Compare(rank[a], rank[b]) }) {
		if len(chosen) < size && m.compiles(checker, packages[m.file.folder]) {
			chosen = append(chosen, m)
		}
	}
	return chosen
}

func (m *mutant) compiles(checker types.Config, siblings []*sourceFile) bool {
	changed, err := parser.ParseFile(files, m.file.path, m.within(m.file.tree.FileStart, m.file.tree.FileEnd), parser.SkipObjectResolution)
	if err != nil {
		return false
	}
	trees := []*ast.File{changed}
	for _, f := range siblings {
		if f != m.file {
			trees = append(trees, f.tree)
		}
	}
	_, err = checker.Check(m.file.folder, files, trees, nil)
	return err == nil
}

func exportData(path string) (io.ReadCloser, error) {
	place, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path).Output()
	if err != nil {
		return nil, err
	}
	return os.Open(strings.TrimSpace(string(place)))
}
