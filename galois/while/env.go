package while

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// A Binding describes one variable. A store is partial, so besides a value it
// says whether the variable may be unset; η(unset) = (none, true).
type Binding[V any] struct {
	Value      V
	MayBeUnset bool
}

// An Env is an abstract environment ρ♯, with a [Binding] for each variable of
// the [Interpreter] that made it. It is immutable.
//
// Below all others is the unreachable environment, which is the zero Env. It is
// not the only one to describe no store: so does any that binds a variable to
// (none, false). Hence μ(ρ♯₁) ⊆ μ(ρ♯₂) does not imply ρ♯₁ ⊑ ρ♯₂.
type Env[V any] struct {
	owner    *Interpreter[V]
	bindings *tree[V] // nil if unreachable
}

// Reachable reports whether e is other than the unreachable environment.
func (e Env[V]) Reachable() bool { return e.bindings != nil }

// Lookup returns ρ♯(name). Of a variable that the interpreter does not track,
// nothing is known. The zero Env has no domain, and gives the zero Binding.
func (e Env[V]) Lookup(name string) Binding[V] {
	switch {
	case e.owner == nil:
		return Binding[V]{}
	case !e.Reachable():
		return Binding[V]{Value: e.owner.domain.None()}
	}
	if index, tracked := e.owner.indices[name]; tracked {
		return *e.bindings.at(e.owner.height, index).binding
	}
	return Binding[V]{e.owner.domain.Any(), true}
}

// With returns ρ♯[name ← b], or ρ♯ itself if it is unreachable or does not track the name.
func (e Env[V]) With(name string, b Binding[V]) Env[V] {
	if !e.Reachable() {
		return e
	}
	if index, tracked := e.owner.indices[name]; tracked && !e.owner.same(*e.bindings.at(e.owner.height, index).binding, b) {
		e.bindings = e.bindings.with(e.owner.height, index, leaf(b))
	}
	return e
}

// All lists the bindings, sorted by name. The unreachable environment has none.
func (e Env[V]) All() iter.Seq2[string, Binding[V]] { return e.Since(Env[V]{}) }

// Since lists those of [Env.All] that differ in an earlier environment. Between
// neighbouring program points it takes time only for what changed.
func (e Env[V]) Since(earlier Env[V]) iter.Seq2[string, Binding[V]] {
	return func(yield func(string, Binding[V]) bool) {
		if !e.Reachable() {
			return
		}
		in, earlier := e.owner, e.owner.adopt(earlier)
		var names []string
		differences(e.bindings, earlier.bindings, in.height, 0, func(index int) bool {
			if index >= len(in.names) {
				return false
			}
			if name := in.names[index]; !earlier.Reachable() || !in.same(e.Lookup(name), earlier.Lookup(name)) {
				names = append(names, name)
			}
			return true
		})
		slices.Sort(names)
		for _, name := range names {
			if !yield(name, e.Lookup(name)) {
				return
			}
		}
	}
}

// Contains is the interpretation μr. It ignores variables that are not tracked.
//
//	ρ ∈ μr(ρ♯)  ⇔  ∀ x. ρ(x) ∈ μz(ρ♯(x)), or x is unset and may be
func (e Env[V]) Contains(store Store) bool {
	return e.Reachable() && !slices.ContainsFunc(e.owner.names, func(name string) bool {
		if value := store[name]; value != nil {
			return !e.owner.domain.Mu(e.Lookup(name).Value, value)
		}
		return !e.Lookup(name).MayBeUnset
	})
}

// String returns "unreachable", or text like "{x: pos, y: neg or unset, z: unset}".
func (e Env[V]) String() string {
	if !e.Reachable() {
		return "unreachable"
	}
	var entries []string
	for name := range e.All() {
		entries = append(entries, name+": "+e.Describe(name))
	}
	return "{" + strings.Join(entries, ", ") + "}"
}

// Describe words a variable's binding: "pos", "pos or unset", or "unset".
func (e Env[V]) Describe(name string) string {
	switch b := e.Lookup(name); {
	case !b.MayBeUnset:
		return fmt.Sprint(b.Value)
	case e.owner.isNone(b.Value):
		return "unset"
	default:
		return fmt.Sprint(b.Value, " or unset")
	}
}
