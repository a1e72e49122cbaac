package while

import (
	"iter"
	"maps"
	"math/big"
	"slices"

	"example.com/agt/galois"
)

// Eta is the extraction ηr. Of the empty store, it is where a program starts.
//
//	ηr(ρ) = λx. (ηz(ρ(x)), false), or (none, true) if x is unset
func (in *Interpreter[V]) Eta(store Store) Env[V] {
	env := Env[V]{in, filled(in.height, Binding[V]{in.domain.None(), true})}
	for name, value := range store {
		if value != nil {
			env = env.With(name, Binding[V]{Value: in.domain.Eta(value)})
		}
	}
	return env
}

// Environments connects stores with abstract environments, pointwise. Its
// elements give each variable every value of [Integers] with that radius, so
// their number is exponential in the number of variables.
func (in *Interpreter[V]) Environments(radius int) galois.Connection[Store, Env[V]] {
	var bindings []Binding[V]
	for value := range in.domain.Elements() {
		bindings = append(bindings, Binding[V]{value, false}, Binding[V]{value, true})
	}
	values := slices.AppendSeq([]*big.Int{nil}, Integers(in.domain, radius).Concrete.Elements)
	stores := assignments(Store{}, in.names, values, func(s Store, name string, value *big.Int) Store {
		if s = maps.Clone(s); value != nil {
			s[name] = value
		}
		return s
	})
	envs := assignments(in.Eta(nil), in.names, bindings, Env[V].With)
	return galois.Connection[Store, Env[V]]{
		Concrete: galois.Poset[Store]{Elements: stores, Leq: func(a, b Store) bool { return maps.EqualFunc(a, b, Equal.Apply) }},
		Abstract: galois.Poset[Env[V]]{
			Elements: func(yield func(Env[V]) bool) {
				if yield(in.unreachable()) {
					envs(yield)
				}
			},
			Leq: func(a, b Env[V]) bool { return in.leq(in.adopt(a), in.adopt(b)) },
			Lub: func(a, b Env[V]) Env[V] { return in.join(in.adopt(a), in.adopt(b)) },
		},
		Eta: in.Eta,
		Mu:  Env[V].Contains,
	}
}

// assignments lists every way to extend start with a value for each name.
func assignments[E, T any](start E, names []string, values []T, with func(E, string, T) E) iter.Seq[E] {
	if len(names) == 0 {
		return slices.Values([]E{start})
	}
	return func(yield func(E) bool) {
		for partial := range assignments(start, names[1:], values, with) {
			for _, value := range values {
				if !yield(with(partial, names[0], value)) {
					return
				}
			}
		}
	}
}

func (in *Interpreter[V]) unreachable() Env[V] { return Env[V]{owner: in} }

// adopt restates an environment, perhaps another interpreter's, over in's variables.
func (in *Interpreter[V]) adopt(e Env[V]) Env[V] {
	if e.owner == in || !e.Reachable() {
		return Env[V]{in, e.bindings}
	}
	adopted := in.Eta(nil)
	for _, name := range in.names {
		adopted = adopted.With(name, e.Lookup(name))
	}
	return adopted
}

func (in *Interpreter[V]) isNone(v V) bool { return in.domain.Leq(v, in.domain.None()) }

// below orders bindings, componentwise.
func (in *Interpreter[V]) below(a, b Binding[V]) bool {
	return (!a.MayBeUnset || b.MayBeUnset) && in.domain.Leq(a.Value, b.Value)
}

func (in *Interpreter[V]) same(a, b Binding[V]) bool { return in.below(a, b) && in.below(b, a) }

// leq is ρ♯₁ ⊑ ρ♯₂ ⇔ ∀ x. ρ♯₁(x) ⊑ ρ♯₂(x).
func (in *Interpreter[V]) leq(a, b Env[V]) bool {
	if !a.Reachable() || !b.Reachable() {
		return !a.Reachable()
	}
	return differences(a.bindings, b.bindings, in.height, 0, func(index int) bool {
		return in.below(*a.bindings.at(in.height, index).binding, *b.bindings.at(in.height, index).binding)
	})
}

func (in *Interpreter[V]) join(a, b Env[V]) Env[V] {
	return Env[V]{in, in.joinTrees(a.bindings, b.bindings)}
}

func (in *Interpreter[V]) joinTrees(a, b *tree[V]) *tree[V] {
	switch {
	case a == b || a == nil:
		return b
	case b == nil:
		return a
	case a.binding == nil:
		return zip(a, b, in.joinTrees)
	case in.below(*a.binding, *b.binding):
		return b
	case in.below(*b.binding, *a.binding):
		return a
	}
	return leaf(Binding[V]{in.domain.Join(a.binding.Value, b.binding.Value), a.binding.MayBeUnset || b.binding.MayBeUnset})
}
