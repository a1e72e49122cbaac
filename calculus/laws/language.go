package laws

import (
	"context"
	"errors"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/reduce"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/law/theorem"
	"example.com/agt/source"
)

// A shown type prints in the notation of its calculus.
type shown struct {
	*tree
	grammar *notation.Grammar
}

func (t shown) String() string { return t.grammar.Print(t.Abbreviate(200)) }

func (s subject) show(t *tree) shown { return shown{t, s.Grammar} }

// language makes the calculus an instance of the theorems of gradual typing.
func (s subject) language() theorem.Language[*tree, shown] {
	return theorem.Language[*tree, shown]{
		TypeOf:         s.typeOf(typing.Checker{System: typing.Gradual}),
		PreciseTypeOf:  s.typeOf(typing.Checker{System: typing.Static}),
		Leq:            func(a, b shown) bool { return new(lifted.Precision).Leq(a.tree, b.tree) },
		FullyAnnotated: (*tree).IsPrecise,
		Looser:         gen.Looser,
		Loosen:         s.loosen,
		Separator:      " ;; ",
		Run:            func(term *tree) (theorem.Ending, error) { return s.run(term, typing.Gradual) },
		RunPrecise: func(term *tree) theorem.Ending {
			ending, err := s.run(term, typing.Static)
			if err != nil { // a rule written by hand let it through, and fat reports that
				ending.Error = theorem.OutOfFuel
			}
			return ending
		},
	}
}

// untyped is the language in which each subterm is taken at "?". A calculus need not have a
// form that says so.
func (s subject) untyped() theorem.Language[*tree, shown] {
	return theorem.Language[*tree, shown]{
		TypeOf: s.typeOf(typing.Checker{Untyped: true}),
		Embed: func(term *tree) (*tree, bool) {
			return withUnknowns(term), withUnknowns(term).IsClosed() && !s.hasUntypableRow(term)
		},
	}
}

// hasUntypableRow reports whether a term has a form such as a case without arms. Nothing says
// what its type is, whatever the types of its parts, so it is no term of the dynamic language either.
func (s subject) hasUntypableRow(term *tree) bool {
	solver := typing.NewSolver(s.Definition)
	for node := range term.All() {
		if node.IsType() || node.Form.Row == nil || node.Form.Entries > 0 {
			continue
		}
		checker := typing.Checker{Solver: solver, System: typing.Derived, Untyped: true}
		if checker.Check(withUnknowns(node)).Failed {
			return true
		}
	}
	return false
}

func withUnknowns(term *tree) *tree { return term.Loosen(func(*tree) bool { return true }) }

func (s subject) typeOf(settings typing.Checker) func(*tree) (shown, error) {
	return func(term *tree) (shown, error) {
		checker := settings
		checker.Solver = typing.NewSolver(s.Definition)
		typ, err := checker.TypeOf(term)
		return s.show(typ), err
	}
}

func (s subject) derive(term *tree, system typing.System) (*typing.Derivation, error) {
	checker := typing.Checker{Solver: typing.NewSolver(s.Definition), System: system, Derive: true}
	derivation := checker.Check(term)
	if len(checker.Failures) > 0 {
		return nil, checker.Failures[0]
	}
	return &derivation, nil
}

// A run is cut short after so many steps or bytes, and a value is compared up to so many nodes. So no
// case takes long, and a search need look for its cancellation only between cases.
const fuel, memory, comparedNodes = 50, 2 << 20, 500

const getsStuck = "its run gets stuck: "

func (s subject) run(term *tree, system typing.System) (ending theorem.Ending, _ error) {
	derivation, err := s.derive(term, system)
	if err != nil {
		return ending, err
	}
	tally := func(name string) { ending.Steps = append(ending.Steps, name) }
	value, err := reduce.Config{Precise: system == typing.Static, Fuel: fuel, Memory: memory, Parts: comparedNodes, Tally: tally}.Run(context.Background(), s.compiled, derivation)
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		ending.Error, ending.Reason = theorem.Kind(d.Kind), getsStuck+d.Message
		for _, note := range d.Notes {
			ending.Reason += "\n" + note.Message
		}
	} else if result, whole := value.Tree(comparedNodes); whole {
		ending.Value = s.Grammar.Print(erased(result))
	} else {
		ending.Error = theorem.OutOfFuel
	}
	return ending, nil
}

var blank = notation.Literally("_")

// erased leaves out of a value all that is about types: its annotations, and the names of its type variables.
func erased(t *tree) *tree {
	if t.IsType() || t.Is(notation.TypeName) {
		return blank
	}
	return t.Map(erased)
}
