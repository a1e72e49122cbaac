// Package gtlc is the gradually typed lambda calculus of Siek and Taha (Gradual
// Typing for Functional Languages, 2006), with booleans. It shows how to check the
// theorems for a language written in Go, and uses only what agt exports.
//
// This file is the language. laws.go hands it to package theorem.
package gtlc

import (
	"fmt"

	"example.com/agt/law/theorem"
)

// A Type is Bool, ? or a function type.
type Type struct{ Dom, Cod *Type }

// The types without parts, which are told apart by their addresses.
var Bool, Unknown = new(Type), new(Type)

func (s *Type) String() string {
	if s.Dom != nil {
		return fmt.Sprintf("(%v -> %v)", s.Dom, s.Cod)
	}
	return map[*Type]string{Bool: "Bool", Unknown: "?"}[s]
}

// Meet is S ⊓ T, or nil if there is none. S ~ T, consistency, is that there is one.
func Meet(s, t *Type) *Type {
	switch {
	case s == t, t == Unknown:
		return s
	case s == Unknown:
		return t
	case s.Dom == nil || t.Dom == nil:
		return nil
	}
	if meet := (&Type{Meet(s.Dom, t.Dom), Meet(s.Cod, t.Cod)}); meet.Dom != nil && meet.Cod != nil {
		return meet
	}
	return nil
}

func leq(s, t *Type) bool {
	return s == t || t == Unknown || s.Dom != nil && t.Dom != nil && leq(s.Dom, t.Dom) && leq(s.Cod, t.Cod)
}

func same(s, t *Type) *Type {
	if leq(s, t) && leq(t, s) {
		return s
	}
	return nil
}

// A Term is "true", "false", "var", "lam", "app" or "if". A variable counts the
// binders between it and its own.
type Term struct {
	Form  string
	Index int
	Param *Type
	Parts []Term
}

// A System is the typing rules, given how two types combine where they should be
// equal: in an application, and as the branches of an if.
type System struct{ Argument, Branches func(s, t *Type) *Type }

// Static is the simply typed calculus, and Gradual the gradual one.
var Static, Gradual = System{same, same}, System{Meet, Meet}

// check returns the type of e and its evaluator, or nil if e is ill typed.
func (sys System) check(e Term, context []*Type) (*Type, code) {
	if e.Form == "lam" {
		context = append([]*Type{e.Param}, context...)
	}
	var types [3]*Type
	var run [3]code
	for i, part := range e.Parts {
		if types[i], run[i] = sys.check(part, context); types[i] == nil {
			return nil, nil
		}
	}
	switch e.Form {
	case "true", "false":
		return Bool, func(*int, []value) value { return value{evidence: Bool, truth: e.Form == "true"} }
	case "var":
		if e.Index < len(context) {
			return context[e.Index], func(fuel *int, env []value) value { return env[e.Index] }
		}
	case "lam":
		own := &Type{e.Param, types[0]}
		return own, func(fuel *int, env []value) value {
			return value{evidence: own, body: func(v value) value { return run[0](fuel, append([]value{v}, env...)) }}
		}
	case "app":
		if f := Meet(types[0], &Type{Unknown, Unknown}); f != nil && sys.Argument(types[1], f.Dom) != nil {
			return f.Cod, func(fuel *int, env []value) value {
				return run[0](fuel, env).cast(f).call(run[1](fuel, env).cast(f.Dom), fuel)
			}
		}
	case "if":
		if result := sys.Branches(types[1], types[2]); result != nil && sys.Argument(types[0], Bool) != nil {
			return result, func(fuel *int, env []value) value {
				if run[0](fuel, env).cast(Bool).truth {
					return run[1](fuel, env).cast(result)
				}
				return run[2](fuel, env).cast(result)
			}
		}
	}
	return nil, nil
}

// code runs a term. It ends a run that fails by a panic with the [theorem.Kind].
type code func(fuel *int, env []value) value

// A value's evidence is the meet of all the types that it has been cast to.
type value struct {
	evidence *Type
	truth    bool
	body     func(value) value
}

func (v value) cast(to *Type) value {
	if v.evidence = Meet(v.evidence, to); v.evidence == nil {
		panic(theorem.Cast)
	}
	return v
}

func (v value) call(argument value, fuel *int) value {
	if *fuel--; *fuel < 0 {
		panic(theorem.OutOfFuel)
	}
	return v.body(argument.cast(v.evidence.Dom)).cast(v.evidence.Cod)
}
