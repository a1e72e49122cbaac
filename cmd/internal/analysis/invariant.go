package analysis

import (
	"fmt"
	"strings"

	"example.com/agt/galois/while"
)

// MaxListed is the most variables that a program may have for each point to list
// them all. Beyond it, that would take space quadratic in the program's size.
const MaxListed = 32

// An Invariant describes the stores at a point.
type Invariant struct {
	Reachable bool
	Variables []Variable // sorted by name

	// ChangesOnly says that Variables leaves out those that are as they were at
	// the last reachable point before this one. See [MaxListed].
	ChangesOnly bool
}

// A Variable is what an invariant says of one name.
type Variable struct {
	Name       string
	Value      string // what it may be if it is set: "pos", "even", "[0, 9]", "none"
	MayBeUnset bool

	description string
}

// String returns "unreachable", or text like "{x: pos, y: neg or unset}". An
// ellipsis stands for the variables that have not changed.
func (i Invariant) String() string {
	if !i.Reachable {
		return "unreachable"
	}
	var entries []string
	for _, v := range i.Variables {
		entries = append(entries, v.Name+": "+v.description)
	}
	if i.ChangesOnly {
		entries = append(entries, "…")
	}
	return "{" + strings.Join(entries, ", ") + "}"
}

func variable[V any](env while.Env[V], name string) Variable {
	b := env.Lookup(name)
	return Variable{name, fmt.Sprint(b.Value), b.MayBeUnset, env.Describe(name)}
}

// invariants returns a function that words the environments of successive points.
func invariants[V any](changesOnly bool) func(while.Env[V]) Invariant {
	var last while.Env[V]
	return func(env while.Env[V]) Invariant {
		if !env.Reachable() {
			return Invariant{}
		}
		invariant := Invariant{Reachable: true, ChangesOnly: last.Reachable()}
		for name := range env.Since(last) {
			invariant.Variables = append(invariant.Variables, variable(env, name))
		}
		if changesOnly {
			last = env
		}
		return invariant
	}
}
