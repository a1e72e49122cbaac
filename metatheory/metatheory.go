// Package metatheory checks the theorems of gradual typing, and of the Galois
// connections behind it, by testing them.
//
// A [Law] is a value: a name, a statement, and a search for a counterexample.
// The search first tries every small case, smallest first, and then large random
// ones drawn with rapid, which it shrinks if they fail. "go test", "agt verify"
// and the playground all run these same values. A law that holds has been
// checked on the cases that its [Result] counts; it has not been proved.
//
// The laws about operators compare them with the specifications that the Galois
// connection induces. That side is computed by package galois from the precise
// operators, η and μ, and never calls the operator under test.
//
// A [Config] says what is under test, so the laws can be run against operators
// of your own. The planted [Faults] go in the same way, and show that the laws
// can fail.
package metatheory

import (
	"context"
	"fmt"
	"slices"

	"example.com/agt/eval"
	"example.com/agt/galois/parity"
	"example.com/agt/gradual"
	"example.com/agt/internal/suggest"
	"example.com/agt/metatheory/gen"
	"example.com/agt/typecheck"
)

// A Config says what the laws are checked against, and how hard. The zero Config
// checks this module's own definitions, over the whole language.
type Config struct {
	// Join chooses the default Operators, and what is expected of any others:
	// the laws of optimality should hold only with [gradual.Optimal].
	Join gradual.Joins

	// Operators, Casts and Machine replace the gradual operators, the evidence
	// of the small-step semantics, and [eval.Config.Run]. They are called from
	// several goroutines at once.
	Operators typecheck.Operators
	Casts     eval.Casts
	Machine   func(eval.Config, context.Context, *typecheck.Program) (eval.Value, error)

	// Succ and Max replace the parity tutorial's succ♯ and max♯.
	Succ func(parity.Parity) parity.Parity
	Max  func(p, q parity.Parity) parity.Parity

	// Domains replace the signs, parities and intervals of WHILE. The laws about
	// signs in particular take the first whose values are the paper's signs, if any.
	Domains []Domain

	// Level and Depth concern the gradual language alone.
	Level gen.Level

	// Depth bounds the exhaustive search, from 1 to [gen.MaxDepth]. It is the
	// depth of the core types; terms have 2 × Depth + 4 nodes. 0 means [DefaultDepth].
	Depth int

	// Cases is the number of random cases for each law. 0 means [DefaultCases],
	// and a negative number none.
	Cases int

	// Seed decides the random cases. The same Config gives the same Result.
	Seed uint64

	// Progress, if set, is called now and then with the cases tried so far.
	Progress func(tried int)
}

// The defaults of a [Config].
const (
	DefaultDepth = 2
	DefaultCases = 1000
)

func (c Config) withDefaults() Config {
	if c.Operators == nil {
		c.Operators = c.Join
	}
	if c.Casts == nil {
		c.Casts = eval.Exact{}
	}
	if c.Machine == nil {
		c.Machine = eval.Config.Run
	}
	if c.Depth == 0 {
		c.Depth = DefaultDepth
	}
	if c.Cases == 0 {
		c.Cases = DefaultCases
	}
	c.Depth = min(max(c.Depth, 1), gen.MaxDepth)
	return c
}

func (c Config) language() gen.Language { return gen.Language{Level: c.Level, Operators: c.Operators} }

// A Law is a claim that can be checked. Some are expected to be refuted: they
// record what is tempting, or printed, but false.
type Law struct {
	Name      string
	Group     string
	Statement string

	refuted func(Config) bool // nil for a law that should always hold
	search  func(context.Context, Config) searcher
}

func always(Config) bool { return true }

// Expected returns the status that the law should have.
func (l Law) Expected(c Config) Status {
	if l.refuted != nil && l.refuted(c) {
		return Refuted
	}
	return Holds
}

// Check searches for a counterexample, on all cores. If ctx ends first, the
// result is [Interrupted] and counts what was checked until then.
func (l Law) Check(ctx context.Context, c Config) Result {
	c = c.withDefaults()
	result := l.search(ctx, c).run(ctx, c)
	result.Law, result.Expected = l, l.Expected(c)
	return result
}

// Laws returns all the laws, group by group.
func Laws() []Law {
	return slices.Concat(
		inGroup("types", typeLaws()),
		inGroup("terms", termLaws()),
		inGroup("runtime", slices.Concat(evidenceLaws(), runtimeLaws())),
		inGroup("theory", theoryLaws()),
		inGroup("parity", parityLaws()),
		inGroup("while", whileLaws()),
	)
}

func inGroup(group string, laws []Law) []Law {
	for i := range laws {
		laws[i].Group = group
	}
	return laws
}

// Select returns the laws with the given names, and those in the groups with
// those names, each once.
func Select(names ...string) ([]Law, error) {
	var selected []Law
	for _, name := range names {
		var known []string
		for _, law := range Laws() {
			known = append(known, law.Name, law.Group)
			isThis := func(other Law) bool { return other.Name == law.Name }
			if (law.Name == name || law.Group == name) && !slices.ContainsFunc(selected, isThis) {
				selected = append(selected, law)
			}
		}
		if !slices.Contains(known, name) {
			return nil, unknown("law or group", name, known)
		}
	}
	return selected, nil
}

func unknown(what, name string, known []string) error {
	if near := suggest.Nearest(name, slices.Values(known)); near != "" {
		return fmt.Errorf("there is no %s %q; did you mean %q?", what, name, near)
	}
	return fmt.Errorf("there is no %s %q", what, name)
}
