package typelaws

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A typeCase is a few types, with the universe to interpret them in.
type typeCase struct {
	types []gradual.Type
	in    *universe
}

func (c typeCase) pair() typePair { return typePair{First: c.types[0], Second: c.types[1]} }

func (c typeCase) size() (n int) {
	for _, s := range c.types {
		n += s.Size()
	}
	return n
}

func (c typeCase) texts() (texts []string) {
	for _, s := range c.types {
		texts = append(texts, s.String())
	}
	return texts
}

// String quotes the types as a shell would need them.
func (c typeCase) String() string { return "'" + strings.Join(c.texts(), "' '") + "'" }

func (c typeCase) describe(found *law.Counterexample) {
	texts := c.texts()
	if strings.ContainsAny(c.String(), "DE") { // only data types have those letters
		texts[0] = syntax.Format(gen.SmallDeclarations().Item) + "; " + texts[0]
	}
	if found.Command = []string{"relate", texts[0], texts[len(texts)-1]}; len(texts) == 1 {
		found.Command = []string{"mu", texts[0]}
	}
}

// typeCases is what all searches over types have in common.
var typeCases = law.Cases[typeCase]{ParallelDraws: true, Smaller: lawkit.Listed(typeCase.smaller), Size: typeCase.size, Describe: typeCase.describe}

// smaller simplifies one type, or goes down into the same part of all.
func (c typeCase) smaller() (all []typeCase) {
	for p := range c.types[0].Parts() {
		inner := typeCase{in: c.in}
		for _, s := range c.types {
			part, _ := s.Part(p)
			inner.types = append(inner.types, part)
		}
		all = append(all, inner)
	}
	for i, s := range c.types {
		for _, simpler := range gen.SmallerTypes(s) {
			changed := slices.Clone(c.types)
			changed[i] = simpler
			all = append(all, typeCase{changed, c.in})
		}
	}
	return all
}

// tooManyExtremes bounds the work on one random case, which is exponential in
// its number of "?". Such a case counts as tried and not as checked.
func (c typeCase) tooManyExtremes() bool {
	const most = 256
	n := 1.0
	for _, s := range c.types {
		n *= countExtremes(s)
	}
	return c.in.members == nil && n > most
}

// A typeSearch describes a law about a fixed number of types.
type typeSearch struct {
	arity   int
	precise bool // only types without "?"
	spec    bool // the check ranges over μ
}

// A typeCheck prepares a law's check once for each universe, so that it can keep tables.
type typeCheck func(typecheck.Operators, *universe) func(typeCase) law.Verdict

func (c Config) onTypes(t typeSearch, check typeCheck) law.Search {
	return law.Deferred(func(ctx context.Context) law.Search { return t.over(ctx, c, check) })
}

func (t typeSearch) over(ctx context.Context, c Config, check typeCheck) law.Search {
	large := extremesUniverse(ctx)
	checks := map[*universe]func(typeCase) law.Verdict{large: check(c.Operators, large)}
	var cases []iter.Seq[typeCase]
	var bounds []string
	for _, family := range c.families(c.Depth) {
		u := newUniverse(ctx, family)
		listed := slices.DeleteFunc(slices.Clone(u.Gradual), func(s gradual.Type) bool { return t.precise && !s.IsPrecise() })
		checks[u], cases = check(c.Operators, u), append(cases, tuples(u, listed, t.arity))
		bounds = append(bounds, fmt.Sprintf("%d %s", len(listed), u.Name))
	}
	s := typeCases
	s.Small, s.SmallMethod = lawkit.Concat(cases...), [...]string{1: "all ", 2: "all pairs of ", 3: "all triples of "}[t.arity]+summarize(bounds)
	s.Random = rapid.Map(c.language(t.precise).RelatedTypes(t.arity), func(types []gradual.Type) typeCase { return typeCase{types, large} })
	s.RandomMethod = "related types" + lawkit.Either(t.spec, ", at the extremes of μ", "")
	return law.ForAll(s, func(c typeCase) law.Verdict {
		if t.spec && c.tooManyExtremes() || t.precise && slices.ContainsFunc(c.types, func(s gradual.Type) bool { return !s.IsPrecise() }) {
			return law.Vacuous()
		}
		return checks[c.in](c)
	})
}

// summarize names the core family and counts the others, which the manual lists.
func summarize(bounds []string) string {
	switch len(bounds) {
	case 1:
		return bounds[0]
	case 2:
		return bounds[0] + " and of " + bounds[1]
	}
	return fmt.Sprintf("%s and of %d more families", bounds[0], len(bounds)-1)
}

// tuples lists all tuples of the given types, by their total size.
func tuples(u *universe, listed []gradual.Type, arity int) iter.Seq[typeCase] {
	largest := listed[len(listed)-1].Size()
	bySize := make([][]gradual.Type, arity*largest+1)
	for _, s := range listed {
		bySize[s.Size()] = append(bySize[s.Size()], s)
	}
	return func(yield func(typeCase) bool) {
		chosen := make([]gradual.Type, arity)
		var from func(i, total int) bool
		from = func(i, total int) bool {
			if i == arity {
				return yield(typeCase{slices.Clone(chosen), u})
			}
			least := 1
			if i == arity-1 {
				least = total
			}
			for size := least; size <= total; size++ {
				for _, chosen[i] = range bySize[size] {
					if !from(i+1, total-size) {
						return false
					}
				}
			}
			return true
		}
		for total := arity; total < len(bySize) && from(0, total); total++ {
		}
	}
}
