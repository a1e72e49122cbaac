// Package metatheory checks the theorems of gradual typing, and of the Galois
// connections behind it, by testing them.
//
// A [Law] is a law of package law that has yet to be told what to check. "go test",
// "agt verify" and the playground all run these same values. A law that holds has
// been checked on the cases that its [law.Result] counts; it has not been proved.
//
// The laws about operators compare them with the specifications that the Galois
// connection induces. That side is computed by package galois from the precise
// operators, η and μ, and never calls the operator under test.
//
// A [Config] says what is under test, so the laws can be run against operators
// of your own. The planted [Faults] go in the same way, and show that the laws
// can fail. For a whole language of your own, see package law/theorem.
package metatheory

import (
	"context"
	"slices"

	"example.com/agt/eval"
	"example.com/agt/galois/parity"
	"example.com/agt/galois/while"
	"example.com/agt/gradual"
	"example.com/agt/internal/migrate"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/calculuslaws"
	"example.com/agt/metatheory/internal/paritylaws"
	"example.com/agt/metatheory/internal/termlaws"
	"example.com/agt/metatheory/internal/theorylaws"
	"example.com/agt/metatheory/internal/typelaws"
	"example.com/agt/metatheory/internal/whilelaws"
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

	// DataTypes puts data types into the cases of the level [gen.Data] even though
	// Operators, Casts or Machine are your own. Without it they are spared those,
	// since they may have been written for a language that had none.
	DataTypes bool

	// Depth bounds the exhaustive search, from 1 to [gen.MaxDepth]. It is the
	// depth of the core types; terms have 2 × Depth + 4 nodes. 0 means [DefaultDepth].
	Depth int

	// Cases is the number of random cases for each law. 0 gives each law its own
	// share, which for most is [law.DefaultCases]. A negative number means none.
	Cases int

	// Seed decides the random cases. The same Config gives the same Result.
	Seed uint64

	// Progress, if set, is called now and then with the cases tried so far.
	Progress func(tried int)

	// onlyPlanted is set if a Fault is all that differs from our own definitions.
	onlyPlanted bool

	// migrator is replaced only by a Fault.
	migrator termlaws.Migrator
}

// DefaultDepth is the Depth of the zero [Config].
const DefaultDepth = 2

func (c Config) withDefaults() Config {
	c.DataTypes = c.Level == gen.Data && (c.DataTypes || c.ourLanguage())
	if c.Operators == nil {
		c.Operators = c.Join
	}
	if c.Casts == nil {
		c.Casts = eval.Exact{}
	}
	if c.Machine == nil {
		c.Machine = eval.Config.Run
	}
	if c.migrator == nil {
		c.migrator = migrate.Config.Migrate
	}
	if c.Depth == 0 {
		c.Depth = DefaultDepth
	}
	if c.Succ == nil {
		c.Succ = parity.Succ
	}
	if c.Max == nil {
		c.Max = parity.Max
	}
	c.Depth = min(max(c.Depth, 1), gen.MaxDepth)
	return c
}

// ours reports whether the agt command has the definitions under test, apart from
// a planted fault.
func (c Config) ours() bool { return c.onlyPlanted || c.ourLanguage() && c.Domains == nil }

func (c Config) ourLanguage() bool {
	_, ourOperators := c.Operators.(gradual.Joins)
	_, ourCasts := c.Casts.(eval.Exact)
	return c.onlyPlanted || (ourOperators || c.Operators == nil) && (ourCasts || c.Casts == nil) && c.Machine == nil
}

// laws returns the laws of all the subjects, as they are under c.
func (c Config) laws() []law.Law {
	c = c.withDefaults()
	onTypes := typelaws.Config{Operators: c.Operators, Casts: c.Casts, Join: c.Join, Level: c.Level, Depth: c.Depth, DataTypes: c.DataTypes}
	onTerms := termlaws.Config{Operators: c.Operators, Casts: c.Casts, Machine: c.Machine, Level: c.Level, Depth: c.Depth, DataTypes: c.DataTypes}
	onCalculus := calculuslaws.Laws(2*c.Depth + 3)
	return slices.Concat(
		typelaws.Laws(onTypes),
		termlaws.Laws(onTerms), onCalculus[:1],
		typelaws.EvidenceLaws(onTypes),
		termlaws.RuntimeLaws(onTerms), onCalculus[1:],
		termlaws.MigrationLaws(onTerms, c.Join, c.migrator),
		theorylaws.Laws(),
		paritylaws.Laws(paritylaws.Config{Succ: c.Succ, Max: c.Max}),
		whilelaws.Laws(whilelaws.Config{Domains: c.Domains}),
	)
}

func (c Config) options() law.Options {
	return law.Options{Cases: c.Cases, Seed: c.Seed, Progress: c.Progress}
}

// A Domain is an abstraction of the integers, ready for the laws of the group
// "while". Only [NewDomain] makes one.
type Domain = whilelaws.Domain

// NewDomain names a domain for [Config.Domains].
func NewDomain[V any](name string, d while.Domain[V]) Domain { return whilelaws.NewDomain(name, d) }
