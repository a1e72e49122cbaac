package typecheck

import (
	"maps"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

// An Assumption is "Name : Type" in a context Γ. Each binder makes one, so two
// uses of a name mean the same variable exactly if they refer to the same Assumption.
type Assumption struct {
	Name syntax.Name
	Type gradual.Type

	// Outer is the rest of the local context. Top-level names are not part of it.
	Outer *Assumption

	// StandIn is set if an error has had a say in Type.
	StandIn bool

	// Constructor is set if a data type declares the name.
	Constructor *Constructor

	shadows *Assumption
	origin  Origin // of Type
}

// A Scope holds a program's top-level names, aliases and data types. It does not
// change once its program has been checked.
type Scope struct {
	outer   *Scope
	names   map[string]*Assumption
	aliases map[string]alias // a data type's name is an alias for it

	// These have the latest of each name, even if a let or an alias has shadowed that.
	constructors map[string]*Constructor
	dataTypes    map[string]*DataType
}

type alias struct {
	meaning    gradual.Type
	definition syntax.Type // never just another alias
	standIn    bool
}

func (s *Scope) define(a *Assumption) { enter(&s.names, a.Name.Text, a) }

func (s *Scope) defineAlias(name string, a alias) { enter(&s.aliases, name, a) }

func enter[K comparable, V any](table *map[K]V, key K, value V) {
	if *table == nil {
		*table = map[K]V{}
	}
	(*table)[key] = value
}

// compact takes in the outer scopes that are not much larger than s. A long
// series of programs then leaves a chain of logarithmic length.
func (s *Scope) compact() {
	size := func(s *Scope) int { return len(s.names) + len(s.aliases) }
	for s.outer != nil && size(s.outer) <= 2*size(s)+1 {
		s.names, s.aliases = overlay(s.outer.names, s.names), overlay(s.outer.aliases, s.aliases)
		s.constructors, s.dataTypes = overlay(s.outer.constructors, s.constructors), overlay(s.outer.dataTypes, s.dataTypes)
		s.outer = s.outer.outer
	}
}

func overlay[V any](below, above map[string]V) map[string]V {
	both := make(map[string]V, len(below)+len(above))
	maps.Copy(both, below)
	maps.Copy(both, above)
	return both
}

// An environment is the part of a checker that both systems share: the names in
// scope and the errors so far.
type environment struct {
	scope       *Scope
	context     *Assumption
	locals      map[string]*Assumption // an index of context
	diagnostics []*source.Diagnostic
	declared    []*DataType

	guesses       int          // how often a part of an annotation has been taken as "?" after an error
	wordsCompared int          // in search of suggestions
	current       syntax.Item  // the item being checked, if any
	suspects                   // in it
	reviewed      *source.File // the file that was last searched for slips
}

func newEnvironment(outer *Scope) *environment {
	return &environment{scope: &Scope{outer: outer}, locals: map[string]*Assumption{}}
}

func (env *environment) report(d *source.Diagnostic) {
	if len(env.diagnostics) <= source.MaxDiagnostics {
		env.diagnostics = append(env.diagnostics, d)
	}
}

func (env *environment) assume(a *Assumption) {
	a.Outer, a.shadows = env.context, env.locals[a.Name.Text]
	env.context, env.locals[a.Name.Text] = a, a
}

// retract drops the assumptions made since the context was outer.
func (env *environment) retract(outer *Assumption) {
	for ; env.context != outer; env.context = env.context.Outer {
		if a := env.context; a.shadows != nil {
			env.locals[a.Name.Text] = a.shadows
		} else {
			delete(env.locals, a.Name.Text)
		}
	}
}

func (env *environment) find(name string) *Assumption {
	found := env.locals[name]
	for s := env.scope; found == nil && s != nil; s = s.outer {
		found = s.names[name]
	}
	return found
}

// visible lists the words that a misspelt name, or alias, might have meant.
func (env *environment) visible(aliases bool, builtIn ...string) []string {
	words := builtIn
	for a := env.context; a != nil && !aliases; a = a.Outer {
		words = append(words, a.Name.Text)
	}
	for s := env.scope; s != nil; s = s.outer {
		if aliases {
			words = slices.AppendSeq(words, maps.Keys(s.aliases))
		} else {
			words = slices.AppendSeq(words, maps.Keys(s.names))
		}
	}
	return words
}

// resolve returns the type that an annotation stands for, with "?" for a
// missing one and for each part that has an error.
func (env *environment) resolve(t syntax.Type) (s gradual.Type, ok bool) {
	reported := len(env.diagnostics)
	if s = env.meaning(t); s.Size() > source.MaxNodes {
		env.report(tooLarge(t.Span()))
		s = gradual.Unknown
		env.guesses++
	}
	return s, len(env.diagnostics) == reported
}

func (env *environment) meaning(t syntax.Type) gradual.Type {
	return syntax.Meaning(t, func(name *syntax.TypeName) gradual.Type {
		found, known := env.findAlias(name.Name)
		if !known {
			env.report(env.unknownType(name))
		}
		if !known || found.standIn {
			env.guesses++
		}
		return found.meaning
	})
}

func (env *environment) findConstructor(name string) (found *Constructor) {
	for s := env.scope; found == nil && s != nil; s = s.outer {
		found = s.constructors[name]
	}
	return found
}

func (env *environment) findDataType(name string) (found *DataType) {
	for s := env.scope; found == nil && s != nil; s = s.outer {
		found = s.dataTypes[name]
	}
	return found
}

func (env *environment) findAlias(name string) (found alias, known bool) {
	for s := env.scope; !known && s != nil; s = s.outer {
		found, known = s.aliases[name]
	}
	return found, known
}
