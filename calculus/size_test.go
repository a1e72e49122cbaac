package calculus_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/source"
)

// each joins the format's texts for 0 up to count.
func each(count int, format, separator string) string {
	texts := make([]string, count)
	for i := range texts {
		texts[i] = fmt.Sprintf(format, i)
	}
	return strings.Join(texts, separator)
}

// wideRecord builds a record, casts it to its type through "?", and reads every field by a gradual row.
func wideRecord(fields int) string {
	return fmt.Sprintf(`(\r:{f0: Int, ?}. {%s}.g0) ({%s} :: ? :: {%s})`,
		each(fields, "g%[1]d = r.f%[1]d", ", "), each(fields, "f%[1]d = %[1]d + 1", ", "), each(fields, "f%d: Int", ", "))
}

// nestedBinders casts a function with many type parameters to its type through "?". That
// mentions only the outermost and the innermost.
func nestedBinders(depth int) string {
	return fmt.Sprintf(`(%s \x:X0. \y:X%d. x) :: ? :: %s X0 -> X%[2]d -> X0`, each(depth, `/\X%d.`, " "), depth-1, each(depth, "forall X%d.", " "))
}

// instantiatedBinders goes on to instantiate them all.
func instantiatedBinders(depth int) string {
	return "(" + nestedBinders(depth) + ") " + strings.Repeat("[Int]", depth) + " 1 2"
}

// usedBinders has a type that mentions every variable, under all the binders.
func usedBinders(depth int) string {
	return each(depth, `/\X%d.`, " ") + ` \x:` + each(depth, "X%d", " * ") + ". 1"
}

func benchmarkGrowth(b *testing.B, name string, program func(int) string, size int) {
	c := read(b, text(b, name))
	for _, size := range []int{size / 10, size} {
		text := program(size)
		b.Run(fmt.Sprint("check/", size), func(b *testing.B) {
			for b.Loop() {
				if err := c.Check(source.NewFile("p", text), calculus.Config{}).Err(); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(fmt.Sprint("run/", size), func(b *testing.B) {
			for b.Loop() {
				if _, d := outcome(b, c, text, calculus.Config{}); d != nil {
					b.Fatal(d)
				}
			}
		})
	}
}

func BenchmarkWideRecord(b *testing.B)    { benchmarkGrowth(b, "records", wideRecord, 10_000) }
func BenchmarkNestedBinders(b *testing.B) { benchmarkGrowth(b, "system-f", nestedBinders, 1000) }
func BenchmarkUsedBinders(b *testing.B)   { benchmarkGrowth(b, "system-f", usedBinders, 1000) }
func BenchmarkInstantiatedBinders(b *testing.B) {
	benchmarkGrowth(b, "system-f", instantiatedBinders, 1000)
}

func TestWideAndDeepTypes(t *testing.T) {
	if got, d := outcome(t, read(t, text(t, "records")), wideRecord(1000), calculus.Config{}); got != "1 : Int" {
		t.Errorf("a wide record gives %s, %v", got, d)
	}
	if got, d := outcome(t, read(t, text(t, "system-f")), instantiatedBinders(100), calculus.Config{}); got != "1 : Int" {
		t.Errorf("nested binders give %s, %v", got, d)
	}
}

// Each variable must get its own type, though large types share what has been substituted in them.
func TestEachOfManyBindersGetsItsOwnType(t *testing.T) {
	const depth = 80
	systemF := read(t, text(t, "system-f"))
	function := "(" + each(depth, `/\X%d.`, " ") + each(depth, ` \x%[1]d:X%[1]d.`, "") + " x1) :: ?"
	applied := func(types, arguments string) string {
		return "f " + strings.Repeat(types, depth/2) + strings.Repeat(arguments, depth/2)
	}
	for second, want := range map[string]string{
		applied("[Int * Int][Int]", " (1, 2) 3"): "((1, 2), 3) : ? * ?",
		applied("[Int * Int][Int]", " 3 (1, 2)"): "cast error : ? * ?",
	} {
		program := fmt.Sprintf(`(\f:?. (%s, %s)) (%s)`, applied("[Int][Int * Int]", " 3 (1, 2)"), second, function)
		if got, d := outcome(t, systemF, program, calculus.Config{}); got != want {
			t.Errorf("got %s, %v, want %s", got, d, want)
		}
	}
}

func TestATypeThatKeepsDoublingMeetsTheLimit(t *testing.T) {
	systemF := read(t, text(t, "system-f"))
	doubled := func(innermost string) string {
		return strings.Repeat(`(/\X. `, 60) + innermost + strings.Repeat(`) [X * X]`, 59) + `) [Int]`
	}
	for name, test := range map[string]struct{ program, want string }{
		"in the checker": {doubled(`\x:X. x`), "limit error"},
		"in a value":     {doubled(`(\x:X. x) :: ?`), "limit error : ?"},
		"in a cast":      {doubled(`((\x:?. x) :: X -> X :: ?, 1)`) + " :: ? :: Int", "limit error : Int"},
		"in a loop":      {`(\f:?. f f [Int]) (\f:?. /\X. f f [X * X])`, "limit error : ?"},
	} {
		got, d := outcome(t, systemF, test.program, calculus.Config{Fuel: 10_000})
		if got != test.want || !strings.Contains(d.Message, "nodes") {
			t.Errorf("%s: got %s, %v", name, got, d)
		}
	}
}

func TestTooManyNestedBindersAreRefused(t *testing.T) {
	c := read(t, text(t, "system-f"))
	for _, program := range []string{usedBinders(1001), `\x:` + each(1001, "forall X%d.", " ") + " Int. x"} {
		if _, d := outcome(t, c, program, calculus.Config{}); d == nil || d.Kind != source.Limit {
			t.Errorf("%.40s: got %v", program, d)
		}
	}
}
