package syntax_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/agt/source"
	"example.com/agt/syntax"
)

func TestABarMakesADataType(t *testing.T) {
	for text, want := range map[string]syntax.Item{
		"type T = A | C": &syntax.Data{}, "type T = | A": &syntax.Data{}, "type t = Été {x: t} | Ω": &syntax.Data{},
		"type T = T * T": &syntax.Alias{}, "type T = A": &syntax.Alias{}, "type data = of'": &syntax.Alias{},
		"type T = A Int": &syntax.Broken{}, "type T = a | C": &syntax.Broken{}, "type T = A | C and U = D": &syntax.Broken{},
		"type T = | A" + strings.Repeat(" Int", source.MaxDepth+1): &syntax.Broken{},
	} {
		if items := parse(text); len(items) != 1 || reflect.TypeOf(items[0]) != reflect.TypeOf(want) {
			t.Errorf("%.40s: got %T", text, items[0])
		}
	}
}

func TestDataTypesAndTheirArmsPrintAsTheyAreRead(t *testing.T) {
	for _, text := range []string{
		"type T = A | C (Int -> T) {x: U} ? and U = | D (T * T)",
		`let f = case x of A => (\y. case y of A => 1) | C a _ => case a of A => 2 | _ => 3`,
		"let f = case x of inl a => case a of A => 1 | C => 2 | inr b => 3",
		"let f = case x of A => case x of inl a => 1 | inr b => 2 | C => 3",
	} {
		items := parse(text)
		if _, broken := items[0].(*syntax.Broken); broken || syntax.Format(items[0]) != text {
			t.Errorf("%s is read as the %T %s", text, items[0], syntax.Format(items[0]))
		}
		moved := source.NewFile("f", "  "+text)
		if !reflect.DeepEqual(slices.Collect(syntax.Reparse(moved, items)), slices.Collect(syntax.Parse(moved))) {
			t.Errorf("%s is another item once it has been moved", text)
		}
	}
}
