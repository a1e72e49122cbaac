package calculus_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/source"
)

func typeOf(t *testing.T, c *calculus.Calculus, text string) calculus.Type {
	t.Helper()
	types, problem := c.ParseTypes(source.NewFile("t", text))
	if problem != nil {
		t.Fatal(problem)
	}
	return types[0]
}

// Reflection finds the methods, so that a new one cannot forget the zero value.
func TestEveryMethodOfAZeroValueGivesNothing(t *testing.T) {
	exceptions := map[string]string{"Equal": "true"}
	for _, zero := range []reflect.Value{reflect.ValueOf(calculus.Type{}), reflect.ValueOf(calculus.Term{})} {
		for method, bound := range zero.Methods() {
			var arguments []reflect.Value
			for parameter := range bound.Type().Ins() {
				arguments = append(arguments, reflect.Zero(parameter))
			}
			if got := bound.Call(arguments)[0]; !got.IsZero() && fmt.Sprintf("%#v", got) != exceptions[method.Name] {
				t.Errorf("%s.%s gives %#v", zero.Type(), method.Name, got)
			}
		}
	}
}

func TestTheZeroTypeHasNoMembers(t *testing.T) {
	c := read(t, text(t, "stlc"))
	none, unknown := calculus.Type{}, typeOf(t, c, "?")
	_, joins := c.Join(none, unknown)
	_, shares := c.Both(unknown, none)
	if joins || shares || c.Subtype(none, unknown) || c.AsPrecise(unknown, none) || none.Equal(unknown) || slices.Collect(c.Members(none)) != nil {
		t.Error("it has one")
	}
	if !c.AsPrecise(none, unknown) || !c.Either(none, unknown).Equal(unknown) {
		t.Error("it is not below ?")
	}
	if c.CheckTerms(calculus.Config{}, calculus.Term{}).Err() == nil {
		t.Error("the zero Term is well typed")
	}
}

func TestMixingCalculiOrSortsIsExplained(t *testing.T) {
	stlc, security := read(t, text(t, "stlc")), read(t, text(t, "security"))
	arrow, high := typeOf(t, stlc, "Int -> Int"), typeOf(t, security, "High")
	term := stlc.Check(source.NewFile("p", "1"), calculus.Config{}).Items[0].Term
	for want, mistake := range map[string]func(){
		"`High` belongs to another Calculus":       func() { stlc.Join(arrow, high) },
		"`Int -> Int` belongs to another Calculus": func() { security.Members(arrow) },
		"`1` belongs to another Calculus":          func() { security.CheckTerms(calculus.Config{}, term) },
		"`High` is a type of the sort `l`, but":    func() { security.Subtype(high, typeOf(t, security, "[Bool @ Low]")) },
		"`High` cannot take the place of `Int`":    func() { arrow.With([]calculus.Type{high, high}, false) },
	} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("got %s, and not %s", got, want)
				}
			}()
			mistake()
		}()
	}
}
