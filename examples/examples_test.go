package examples_test

import (
	"testing"

	"example.com/agt/examples"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// The "-->" comments of the examples are checked as "agt test" checks them, in cmd/internal/marking.

func TestEachUntypedExampleHasATwinThatIsFullyTyped(t *testing.T) {
	for _, name := range []string{"list", "tree", "interpreter", "object"} {
		for suffix, precise := range map[string]bool{"_untyped.agt": false, "_typed.agt": true} {
			data, err := examples.Programs.ReadFile(name + suffix)
			if rejected := (typecheck.Config{Precise: true}).Check(source.NewFile(name, string(data))).Err(); err != nil || (rejected == nil) != precise {
				t.Errorf("%s%s: %v, and the precise system says %v", name, suffix, err, rejected)
			}
		}
	}
}
