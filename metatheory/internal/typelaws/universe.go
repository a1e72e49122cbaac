package typelaws

import (
	"context"
	"iter"
	"slices"
	"sync"

	"example.com/agt/galois"
	"example.com/agt/gradual"
	"example.com/agt/metatheory/gen"
	"example.com/agt/types"
)

// This file is the specification side: the connection between precise and
// gradual types, made finite. It uses η, μ and ⊑, and no gradual operator.

// A member is a precise type with what the millions of checks on it would
// otherwise work out again: its η, and its place in a universe.
type member struct {
	types.Type
	eta   gradual.Type
	index int // -1 if it has none
}

func newMember(t types.Type) *member { return &member{Type: t, eta: gradual.Eta(t), index: -1} }

type (
	typePair   = galois.Pair[gradual.Type, gradual.Type]
	memberPair = galois.Pair[*member, *member]
)

// A universe decides which members of μ(S) a check ranges over. That of a family
// has all its precise types. Random types are too large for that, so theirs has
// the extreme members alone.
type universe struct {
	gen.Family
	members    []*member // nil if the universe has the extremes
	connection galois.Connection[*member, gradual.Type]
	pairs      galois.Connection[memberPair, typePair]
}

func newUniverse(ctx context.Context, family gen.Family) *universe {
	u := &universe{Family: family}
	for i, t := range family.Precise {
		u.members = append(u.members, &member{t, gradual.Eta(t), i})
	}
	u.connect(ctx, perType(u, func(s gradual.Type) (inMu []*member) {
		for _, m := range u.members {
			if gradual.Mu(s, m.Type) {
				inMu = append(inMu, m)
			}
		}
		return inMu
	}))
	return u
}

// interned returns a function that finds the universe's own copy of a type, or
// makes a new member if there is none.
func (u *universe) interned() func(types.Type) *member {
	if len(u.members) == 0 || len(u.members) > tabulated {
		return newMember
	}
	byText := map[string]*member{}
	for _, m := range u.members {
		byText[m.String()] = m
	}
	return func(t types.Type) *member {
		if m := byText[t.String()]; m != nil {
			return m
		}
		return newMember(t)
	}
}

func extremesUniverse(ctx context.Context) *universe {
	u := new(universe)
	u.connect(ctx, extremeMembers)
	return u
}

// perType returns f, computed at most once for each type of the family.
func perType[R any](u *universe, f func(gradual.Type) R) func(gradual.Type) R {
	known := make(map[gradual.Type]func() R, len(u.Gradual))
	for _, s := range u.Gradual {
		known[s] = sync.OnceValue(func() R { return f(s) })
	}
	return func(s gradual.Type) R {
		if result := known[s]; result != nil {
			return result()
		}
		return f(s)
	}
}

func (u *universe) connect(ctx context.Context, mu func(gradual.Type) []*member) {
	u.connection = galois.Connection[*member, gradual.Type]{
		Concrete: galois.Poset[*member]{Elements: slices.Values(u.members), Leq: func(a, b *member) bool { return types.Equal(a.Type, b.Type) }},
		Abstract: galois.Poset[gradual.Type]{Leq: gradual.Leq, Lub: gradual.Lub},
		Eta:      func(m *member) gradual.Type { return m.eta },
		Mu:       func(s gradual.Type, m *member) bool { return gradual.Mu(s, m.Type) },
		Enumerate: func(s gradual.Type) iter.Seq[*member] {
			return func(yield func(*member) bool) {
				for i, m := range mu(s) {
					if i >= tabulated && ctx.Err() != nil || !yield(m) { // at depth 3 one case can take minutes
						return
					}
				}
			}
		},
	}
	u.pairs = galois.Product(u.connection, u.connection)
}

// tabulated is the most members for which a table of all pairs is worth its memory.
const tabulated = 512

// tabulate returns f, looked up in a table if the universe is small enough.
func tabulate[R any](u *universe, f func(s, t types.Type) R) func(memberPair) R {
	n := len(u.members)
	if n == 0 || n > tabulated {
		return func(p memberPair) R { return f(p.First.Type, p.Second.Type) }
	}
	table := sync.OnceValue(func() []R {
		table := make([]R, 0, n*n)
		for _, s := range u.members {
			for _, t := range u.members {
				table = append(table, f(s.Type, t.Type))
			}
		}
		return table
	})
	return func(p memberPair) R { return table()[p.First.index*n+p.Second.index] }
}
