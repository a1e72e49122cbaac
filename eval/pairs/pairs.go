// Package pairs is the evidence of Garcia, Clark and Tanter's Abstracting Gradual
// Typing (POPL 2016), for the types without data:
//
//	S ::= ? | none | any | Bool | Int | S -> S
//
// There, the evidence for S <:♯ T is a pair of gradual types, at least as precise
// as S and T. It starts as their [Interior], and a run combines it by consistent
// transitivity, [Compose]. Both are the best that pairs allow. Still a pair forgets
// the types in the middle of a chain, which [gradual.Evidence] does not.
package pairs

import (
	"fmt"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/types"
)

// Evidence is ⟨Sub, Super⟩. It stands for each σ ∈ μ(Sub) and τ ∈ μ(Super) with σ <: τ.
type Evidence struct{ Sub, Super gradual.Type }

// String prints e in angle brackets, abbreviated if it is very large.
func (e Evidence) String() string {
	const nodes = 100
	return fmt.Sprintf("⟨%s, %s⟩", e.Sub.Abbreviate(nodes), e.Super.Abbreviate(nodes))
}

// Interior returns what s <:♯ t tells about s and t, or false if it does not hold.
//
//	I(S, T) = α { (σ, τ) | σ ∈ μ(S), τ ∈ μ(T), σ <: τ }
//
// Like [Compose], it panics if it has to look inside a sum, a pair or a record.
func Interior(s, t gradual.Type) (Evidence, bool) { return ends(s, t) }

// Compose is consistent transitivity. From evidence for S <:♯ T and for T <:♯ U it
// makes evidence for S <:♯ U, or returns false if the two refute each other.
//
//	⟨S, T₁⟩ ∘ ⟨T₂, U⟩ = α { (σ, υ) | σ ∈ μ(S), τ ∈ μ(T₁) ∩ μ(T₂), υ ∈ μ(U), σ <: τ <: υ }
func Compose(a, b Evidence) (Evidence, bool) {
	middle, ok := Both(a.Super, b.Sub)
	if !ok {
		return Evidence{}, false
	}
	return ends(a.Sub, middle, b.Super)
}

// Both returns S ⊓ T, whose members are those that s and t share. It exists exactly
// if the two are consistent, S ∼ T.
func Both(s, t gradual.Type) (gradual.Type, bool) {
	switch {
	case s == gradual.Unknown:
		return t, true
	case t == gradual.Unknown, s == t:
		return s, true
	case s.Head() != t.Head():
		return gradual.Unknown, false
	}
	dom, domExists := Both(part(s, types.Dom), part(t, types.Dom))
	cod, codExists := Both(part(s, types.Cod), part(t, types.Cod))
	return gradual.Arrow(dom, cod), domExists && codExists
}

func ends(chain ...gradual.Type) (Evidence, bool) {
	if !refine(chain) {
		return Evidence{}, false
	}
	return Evidence{chain[0], chain[len(chain)-1]}, true
}

// refine makes each type of a chain as precise as S₁ <: … <: Sₙ allows, and reports
// whether that can hold at all.
//
// Up a chain the head is none, then one constructor, then any. So a "?" is none
// before a none, any after an any, and has the constructor between two types that
// have it. Anywhere else it has a choice of heads, and stays "?".
func refine(chain []gradual.Type) bool {
	var known []int
	for i, s := range chain {
		if s == gradual.Unknown {
			continue
		}
		if len(known) > 0 && !mayFollow(chain[known[len(known)-1]], s) {
			return false
		}
		known = append(known, i)
	}
	var functions []int
	for _, i := range known {
		switch chain[i].Head() {
		case types.NoneHead:
			fill(chain[:i], gradual.None)
		case types.AnyHead:
			fill(chain[i:], gradual.Any)
		case types.BoolHead, types.IntHead:
			fill(chain[slices.Index(chain, chain[i]):i], chain[i])
		default:
			functions = append(functions, i)
		}
	}
	return len(functions) < 2 || refineFunctions(chain[functions[0]:functions[len(functions)-1]+1])
}

func mayFollow(s, t gradual.Type) bool {
	return s == gradual.None || t == gradual.Any || s.Head() == t.Head()
}

func fill(chain []gradual.Type, s gradual.Type) {
	for i := range chain {
		chain[i] = s
	}
}

// refineFunctions refines the chain of the codomains, and that of the domains in reverse.
func refineFunctions(chain []gradual.Type) bool {
	last := len(chain) - 1
	doms, cods := make([]gradual.Type, len(chain)), make([]gradual.Type, len(chain))
	for i, s := range chain {
		doms[last-i], cods[i] = part(s, types.Dom), part(s, types.Cod)
	}
	if !refine(doms) || !refine(cods) {
		return false
	}
	for i := range chain {
		chain[i] = gradual.Arrow(doms[last-i], cods[i])
	}
	return true
}

func part(s gradual.Type, p types.Part) gradual.Type {
	found, ok := s.Part(p)
	if !ok {
		panic(fmt.Sprintf("pairs: no evidence is defined for the type constructor %v", s.Head()))
	}
	return found
}
