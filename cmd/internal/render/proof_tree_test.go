package render

import (
	"slices"
	"testing"

	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/source"
)

func TestNoDerivationIsStackedOnAnother(t *testing.T) {
	program := builtin.Language{}.Load(source.NewFile("p", `let f = \x. if x then 1 + 2 else 3 * 4 in (\r:{a: Int, ?}. r.a + f true) {a = 1 + 1, b = 2}`))
	for width := LeastWidth; width <= 120; width += 20 {
		parts := Layout{Width: width}.Figure("", program.Derivation(0), program.Notation()).parts()
		if len(parts) == 1 {
			t.Errorf("at %d columns, nothing had to make room", width)
		}
		for ; len(parts) > 0; parts = parts[1:] {
			for i, row := range parts[0].rows {
				if i > 0 && slices.ContainsFunc(row, func(t *tree) bool { return t.isRule || t.refersTo != nil && t.lines != nil }) {
					t.Errorf("at %d columns, %s has a derivation in row %d", width, parts[0].rule, i)
				}
				parts = append(parts, row...)
			}
		}
	}
}
