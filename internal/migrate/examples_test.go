package migrate_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/agt/gradual"
	"example.com/agt/internal/migrate"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

func read(t *testing.T, path string) *source.File {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return source.NewFile(path, string(data))
}

// annotations lists what those of a program mean, and returns the program with "?" for each.
func annotations(file *source.File) (meanings []gradual.Type, erased string) {
	aliases := map[string]gradual.Type{}
	meaning := func(t syntax.Type) gradual.Type {
		return syntax.Meaning(t, func(name *syntax.TypeName) gradual.Type {
			if alias, ok := aliases[name.Name]; ok {
				return alias
			}
			return gradual.Data(types.Name{Text: name.Name})
		})
	}
	erase := func(t syntax.Type) syntax.Type {
		meanings = append(meanings, meaning(t))
		return syntax.Annotation(gradual.Unknown)
	}
	var inTerm func(syntax.Expr) syntax.Expr
	inTerm = func(e syntax.Expr) syntax.Expr { return syntax.Map(e, inTerm, erase) }
	for item := range syntax.Parse(file) {
		if alias, ok := item.(*syntax.Alias); ok {
			aliases[alias.Name.Text] = meaning(alias.Type)
		} else {
			item = syntax.Map(item, inTerm, erase)
		}
		erased += syntax.Format(item) + ";\n"
	}
	return meanings, erased
}

func TestTypeWhich(t *testing.T) {
	parameters, _ := annotations(migrated(t, migrate.Config{}, read(t, "testdata/typewhich.agt").Text()).File)
	total := len(parameters)
	bare := len(slices.DeleteFunc(parameters, func(s gradual.Type) bool { return s != gradual.Unknown }))
	if t.Logf("%d of %d parameters stay a bare ?", bare, total); total != 58 || bare > 15 {
		t.Fail()
	}
}

func TestErasedAnnotationsComeBack(t *testing.T) {
	var programs, erased, same, precise int
	for _, folder := range []string{"examples", "examples/course/exercises/answers", "bench/programs"} {
		paths, _ := filepath.Glob("../../" + folder + "/*.agt")
		for _, path := range paths {
			file := read(t, path)
			before, untyped := annotations(file)
			if len(before) == 0 || (typecheck.Config{Precise: true}).Check(file).Err() != nil {
				continue
			}
			r := migrated(t, migrate.Config{}, untyped)
			after, _ := annotations(r.File)
			for i := range before {
				if gradual.Equal(before[i], after[i]) {
					same++
				} else {
					t.Logf("%s: %v comes back as %v", path, before[i], after[i])
				}
			}
			programs, erased = programs+1, erased+len(before)
			if err := (typecheck.Config{Precise: true}).Check(r.File).Err(); err == nil {
				precise++
			} else if strings.HasSuffix(path, "_typed.agt") {
				t.Error(path, err)
			}
		}
	}
	t.Logf("%d of %d annotations come back, and %d of %d programs pass --precise again", same, erased, precise, programs)
	if programs < 4 || same*10 < erased*9 {
		t.Fail()
	}
}
