package termlaws

import (
	"fmt"
	"iter"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/syntax"
)

// expressions supplies what is the same for all cases that are terms.
var expressions = gen.Language{}.Cases(0)

// A termSource makes the cases of the laws about programs.
type termSource struct {
	gen.Language
	size      int // of the largest small term
	dataTypes bool
}

func (c Config) terms(precise bool) termSource {
	terms := termSource{gen.Language{Level: c.Level, Precise: precise}, 2*c.Depth + 4, c.DataTypes}
	if !precise {
		terms.Operators = watched{c.Operators}
	}
	return terms
}

// upTo lowers the size of the small terms, for a law to which they add little.
// With 0 there are none.
func (s termSource) upTo(size int) termSource {
	s.size = min(s.size, size)
	return s
}

func (s termSource) kind() string { return lawkit.Either(s.Precise, "fully annotated terms", "terms") }

// wellTyped and its kin take the command that shows a counterexample.
func (s termSource) wellTyped(command ...string) law.Cases[program] {
	terms := func(l gen.Language) *rapid.Generator[syntax.Expr] {
		return rapid.Map(l.WellTyped(), func(t gen.Typed) syntax.Expr { return t.Term })
	}
	return s.cases(s.annotatedPrograms(), terms, s.kind(), "well-typed ", command)
}

func (s termSource) nearlyWellTyped(command ...string) law.Cases[program] {
	return s.cases(s.annotatedPrograms(), gen.Language.NearlyWellTyped, s.kind(), "nearly well-typed ", command)
}

func (s termSource) untyped() law.Cases[program] {
	s.size--
	return s.cases(s.smallPrograms(gen.Language.UntypedTerms), gen.Language.Untyped, "untyped terms", "", []string{"embed"})
}

func (s termSource) annotatedPrograms() iter.Seq[program] {
	if s.dataTypes && !s.Precise {
		return lawkit.Concat(s.smallPrograms(gen.Language.Terms), dataPrograms)
	}
	return s.smallPrograms(gen.Language.Terms)
}

func (s termSource) cases(small iter.Seq[program], random func(gen.Language) *rapid.Generator[syntax.Expr], kind, adjective string, command []string) law.Cases[program] {
	cases := law.Cases[program]{
		Small:       small,
		SmallMethod: fmt.Sprintf("all %s of ≤ %d nodes in the core", kind, s.size),
		Random: rapid.Custom(func(t *rapid.T) program {
			l, declared := s.declaring(t)
			p := program{declared: declared, term: random(l).Draw(t, "term")}
			p.topLevel = s.Level.Includes(gen.Ints) && law.Below(t, 4) > 0
			p.aliases = s.Level.Includes(gen.Data) && law.Below(t, 4) == 3
			return p
		}),
		ParallelDraws: true,
		RandomMethod:  adjective + kind,
		Smaller:       lawkit.Listed(program.smaller),
		Size:          program.size,
		Rules:         func(p program) []string { return expressions.Rules(p.term) },
		Describe:      func(_ program, found *law.Counterexample) { showWith(found, command...) },
	}
	if s.size == 0 {
		cases.Small = nil
	}
	if s.Level != gen.Core {
		cases.SmallMethod += fmt.Sprintf(", ≤ %d beyond it", s.size-2)
		cases.RandomMethod += " and whole programs"
	}
	if s.dataTypes {
		cases.RandomMethod += ", half of them with data types"
	}
	return cases
}

func showWith(found *law.Counterexample, command ...string) {
	found.Program, found.Command = found.Text, append(slices.Clip(command), "-e", found.Text)
}
