package metatheory_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/agt/law"
	"example.com/agt/metatheory"
)

func paperPage(t *testing.T) string {
	t.Helper()
	page, err := os.ReadFile("../docs/paper.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

func TestPaperPageNamesRealLaws(t *testing.T) {
	page, named := paperPage(t), map[string]bool{}
	for _, match := range regexp.MustCompile("(✗ )?`([a-z]+(?:-[a-z]+)*)`").FindAllStringSubmatch(page, -1) {
		named[match[2]] = true
		if laws, err := metatheory.Select(match[2]); err != nil {
			t.Error(err)
		} else if match[1] != "" && laws[0].Expected(metatheory.Config{}) != law.Refuted {
			t.Errorf("%s is marked as refuted", match[2])
		}
	}
	laws, _ := metatheory.Select("theory", "parity", "while")
	for _, l := range laws {
		if !named[l.Name] || l.Expected(metatheory.Config{}) == law.Refuted && !strings.Contains(page, "✗ `"+l.Name+"`") {
			t.Errorf("%s is missing, or not marked as refuted", l.Name)
		}
	}
}

func TestPaperPageNamesRealDeclarations(t *testing.T) {
	var declared []string
	for _, pattern := range []string{"../*/*.go", "../galois/*/*.go", "../galois/*/*/*.go"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			if !strings.HasSuffix(path, "_test.go") {
				declared = append(declared, declaredIn(t, path)...)
			}
		}
	}
	matches := regexp.MustCompile("`([a-z]+(?:\\.\\w+)+)`").FindAllStringSubmatch(paperPage(t), -1)
	if len(matches) == 0 {
		t.Error("the page names no declarations")
	}
	for _, match := range matches {
		if !slices.Contains(declared, match[1]) {
			t.Errorf("there is no %s", match[1])
		}
	}
}

// declaredIn lists names like "pkg.Func", "pkg.Type.Method" and "pkg.Type.Field".
func declaredIn(t *testing.T, path string) (names []string) {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	add := func(owner string, declared ...*ast.Ident) {
		for _, name := range declared {
			names = append(names, file.Name.Name+owner+"."+name.Name)
		}
	}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			add(receiverOf(n), n.Name)
			return false
		case *ast.ValueSpec:
			add("", n.Names...)
			return false
		case *ast.TypeSpec:
			add("", n.Name)
			if structure, ok := n.Type.(*ast.StructType); ok {
				for _, field := range structure.Fields.List {
					add("."+n.Name.Name, field.Names...)
				}
			}
		}
		return true
	})
	return names
}

// receiverOf returns ".Type" for a method.
func receiverOf(function *ast.FuncDecl) string {
	if function.Recv != nil {
		for n := range ast.Preorder(function.Recv.List[0].Type) {
			if name, ok := n.(*ast.Ident); ok {
				return "." + name.Name
			}
		}
	}
	return ""
}
