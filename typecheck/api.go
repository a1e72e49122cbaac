// Package typecheck holds the typing rules, written once and used twice.
//
// The thesis of AGT is that a gradual type system is the precise one with each
// operator on types replaced by its abstraction. So the rules here (rules.go)
// are generic in the representation of types and the operators on them. With
// package types they are the precise checker, ⊢ e : τ. With package gradual,
// or [Operators] of your own, they are the gradual checker, ⊢♯ e : S.
//
// After an error the faulty term counts as "?" and checking goes on, so one
// run reports each independent error and none that follows from another.
package typecheck

import (
	"iter"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// Operators are the abstract operators that make a gradual type system.
// [gradual.Paper] and [gradual.Optimal] are two such sets.
type Operators interface {
	Subtype(s, t gradual.Type) bool                         // <:♯
	Join(s, t gradual.Type) gradual.Type                    // ∨♯
	Meet(s, t gradual.Type) gradual.Type                    // ∧♯
	Part(s gradual.Type, p types.Part) (gradual.Type, bool) // dom♯, cod♯ and their kin
}

// A Config chooses a type system. The zero Config is the paper's gradual one.
// A Config is safe for concurrent use.
type Config struct {
	// Operators are those of the gradual system. The default is [gradual.Paper].
	Operators Operators

	// Precise chooses the precise system, in which a "?" or a missing annotation
	// is an error. Its types are reported through [gradual.Eta].
	Precise bool

	// Derive asks for derivations. Package eval needs them.
	Derive bool

	// Scope, if set, holds the definitions of an earlier [Program] to go on
	// from. That program should have been checked in the same system.
	Scope *Scope
}

// A Program is what the checker found out about a list of items.
type Program struct {
	// Items has an entry for each top-level name and expression, in source order.
	Items []Item

	// Diagnostics are the errors, those of syntax included, in source order.
	Diagnostics []*source.Diagnostic

	// Warnings mark what is allowed but looks like a slip.
	Warnings []*source.Diagnostic

	// DataTypes are those that the items declare, in source order.
	DataTypes []*DataType

	// Scope holds the names and aliases in force after the last item.
	Scope *Scope
}

// An Item is a top-level definition or expression with its type.
type Item struct {
	Name string      // "" for an expression
	Span source.Span // of the name, or of the expression
	Type gradual.Type

	// Derivation is set if [Config.Derive] was, and the item could be parsed.
	Derivation *Derivation

	// Defines is what later uses of Name refer to. It is nil for an expression.
	Defines *Assumption
}

// Err returns the first diagnostic, or nil if the program is well typed.
func (p *Program) Err() error {
	if len(p.Diagnostics) == 0 {
		return nil
	}
	return p.Diagnostics[0]
}

// Check parses and checks a file.
func (c Config) Check(file *source.File) *Program { return c.CheckItems(syntax.Parse(file)) }

// CheckExpr checks one term. The program has exactly one item.
func (c Config) CheckExpr(e syntax.Expr) *Program {
	return c.CheckItems(func(yield func(syntax.Item) bool) { yield(e) })
}

// CheckItems checks items that have been parsed or built.
func (c Config) CheckItems(items iter.Seq[syntax.Item]) *Program {
	if c.Precise {
		return newChecker(c, newPreciseSystem()).program(items)
	}
	if c.Operators == nil {
		c.Operators = gradual.Paper
	}
	return newChecker[gradual.Type](c, gradualSystem{c.Operators}).program(items)
}

// ParseType reads a file that holds one type. The error is a [*source.Diagnostic].
func (c Config) ParseType(file *source.File) (gradual.Type, error) {
	annotation, err := syntax.ParseType(file)
	if err != nil {
		return gradual.Unknown, err
	}
	env := newEnvironment(c.Scope)
	s, _ := env.resolve(annotation)
	return s, (&Program{Diagnostics: env.diagnostics}).Err()
}
