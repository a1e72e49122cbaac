package reduce

import (
	"errors"
	"os"
	"testing"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/load"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/examples/calculi"
	"example.com/agt/source"
)

// A function is applied to many arguments by one machine, whose plans therefore meet operands that they
// were not made for. Each run must end as it does under an observer, where there are no plans and no hurry.
func TestPlansChangeNoRun(t *testing.T) {
	functions := 60
	if os.Getenv("AGT_LONG_TESTS") != "" {
		functions = 200
	}
	for _, name := range []string{"lists", "records", "data", "system-f", "references", "constants", "numbers"} {
		t.Run(name, func(t *testing.T) {
			file, _ := calculi.File(name)
			c := compile.Steps(load.Files(file))
			g, values := gen.New(c.Definition), 0
			apply := derive(c, parse(t, c, `\g:?. \a:?. g a`))
			for seed := range functions {
				draw := g.Seeded(seed)
				body := draw.Term(gen.Gradual, 6+seed%20)
				if body == nil {
					continue
				}
				f, argument := abstracted(t, c, body, draw)
				if f == nil {
					continue
				}
				watched, quick := applier(t, c, apply, f, func(Step) bool { return true }), applier(t, c, apply, f, nil)
				for i := range 24 {
					a := draw.TermOf(gen.Gradual, draw.Loosen(argument, 4), 1+i%6)
					if a == nil {
						continue
					}
					want, isValue := watched(derive(c, a))
					if got, _ := quick(derive(c, a)); got != want {
						t.Fatalf("%s\napplied to %s\n got %s\nwant %s", c.Grammar.Print(f.Term), c.Grammar.Print(a), got, want)
					}
					if isValue {
						values++
					}
				}
			}
			if values < 4*functions {
				t.Errorf("only %d runs gave a value", values)
			}
		})
	}
}

// abstracted makes a function of a term by taking out a closed part of it, and returns that part's type.
func abstracted(t *testing.T, c *compile.Calculus, body *tree, draw gen.Draw) (*typing.Derivation, typing.Type) {
	identity := parse(t, c, `\taken:?. taken`)
	var taken *tree
	var take func(term *tree) *tree
	take = func(term *tree) *tree {
		var slots []int
		for slot, sort := range term.Form.Slots {
			if sort == c.Grammar.Term {
				slots = append(slots, slot)
			}
		}
		if slots == nil || term != body && draw.Below(3) == 0 {
			taken = term
			return identity.Parts[2]
		}
		slot := slots[draw.Below(len(slots))]
		return term.WithPart(slot, take(term.Parts[slot]))
	}
	f := derive(c, identity.WithPart(2, take(body)))
	if argument := derive(c, taken); f != nil && argument != nil {
		return f, argument.Type
	}
	return nil, nil
}

// applier returns a function that runs f on an argument, always with the same code and machine.
func applier(t *testing.T, c *compile.Calculus, apply, f *typing.Derivation, observe func(Step) bool) func(*typing.Derivation) (ending string, isValue bool) {
	m := Config{Fuel: 200, Observe: observe}.newMachine(t.Context(), c, apply.Term.Span)
	elaborate := func(d *typing.Derivation) *code { return m.elaborate(d, map[*typing.Assumption]*binder{}) }
	outer, function := elaborate(apply), elaborate(f)
	inner := outer.parts[2]
	return func(a *typing.Derivation) (string, bool) {
		m.err, m.frames, m.operands, m.cells, m.steps, m.cellCount = nil, nil, nil, nil, 0, 0
		env := m.bind(m.bind(nil, outer.binders[2][0].key, closure(function, nil)), inner.binders[2][0].key, m.resolve(closure(elaborate(a), nil)))
		value, err := m.run(closure(inner.parts[2], env))
		if d, failed := errors.AsType[*source.Diagnostic](err); failed && d.Kind == source.Limit {
			return "out of fuel", false
		} else if failed {
			return d.Error(), false
		}
		result, _ := value.Tree(1000)
		return c.Order.Show(value.Evidence()) + c.Grammar.Print(result), true
	}
}

func parse(t *testing.T, c *compile.Calculus, text string) *tree {
	term, d := c.Grammar.Programs.Parser(source.NewFile("test", text).Span(0, len(text))).Whole(c.Grammar.Term)
	if d != nil {
		t.Fatal(d)
	}
	return term
}

// derive returns nil for a term that is ill typed.
func derive(c *compile.Calculus, term *tree) *typing.Derivation {
	checker := typing.Checker{Solver: typing.NewSolver(c.Definition), System: typing.Gradual, Derive: true}
	if d := checker.Check(term); len(checker.Failures) == 0 {
		return &d
	}
	return nil
}
