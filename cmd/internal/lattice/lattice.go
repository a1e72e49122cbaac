// Package lattice tries the gradual guarantee on one program. It checks and runs
// the program's less precise versions, and compares each with its neighbours.
//
// A step makes one annotation just less precise (steps.go), and a [Version] is a
// set of steps. Ordered by inclusion, which is ⊑, the versions form a lattice:
// the program as written at the bottom, and "?" for every annotation at the top.
package lattice

import (
	"context"
	"math/big"

	"example.com/agt/cmd/internal/language"
)

// A Config says how the versions of a program are checked and run.
type Config struct {
	Language language.Language // its limits hold for each version by itself

	// Limit is the most versions to try, from 2 to [MaxLimit]. Of a larger
	// lattice, Seed chooses a sample.
	Limit int
	Seed  uint64
}

// Each version is a whole check and run, so the work must be bounded.
const (
	MaxLimit = 10_000
	MaxNodes = 20_000 // in a program, with its aliases written out
)

// A Lattice is the versions that were tried, and what came of them.
type Lattice struct {
	Program *Program
	Total   *big.Int // of all versions, tried or not
	Sampled bool

	// Nodes go up in rows, from the program as written to the least precise version.
	Nodes []Node
	Edges []Edge

	// Repairs is set if the program as written is rejected.
	Repairs *Repairs
}

// A Node is a version with its outcome.
type Node struct {
	Version Version
	Outcome
}

// An Edge says that Nodes[From] ⊑ Nodes[To], in neighbouring rows. They are one
// step apart, unless a sample has left rows out.
type Edge struct {
	From, To        int
	Static, Dynamic Judgement
}

// Explore tries the versions of p. It fails only if ctx ends.
func (p *Program) Explore(ctx context.Context) (*Lattice, error) {
	return p.ExploreThrough(ctx, p.AsWritten())
}

// ExploreThrough is like Explore, but a sample has the given version, if the limit is over 2.
func (p *Program) ExploreThrough(ctx context.Context, through Version) (*Lattice, error) {
	l := &Lattice{Program: p, Total: p.countVersions()}
	rows := p.allRows
	if l.Sampled = l.Total.Cmp(big.NewInt(int64(p.config.Limit))) > 0; l.Sampled {
		rows = func() [][]Version { return p.sampleRows(through) }
	}
	var below []observation // only one row is kept whole, since values can be large
	for _, row := range rows() {
		start := len(l.Nodes) - len(below)
		var current []observation
		for _, version := range row {
			looser, err := p.observe(ctx, version)
			if err != nil {
				return nil, err
			}
			for i, tighter := range below {
				if l.Nodes[start+i].Version.leq(version) {
					l.Edges = append(l.Edges, Edge{start + i, len(l.Nodes), p.staticGuarantee(tighter, looser), dynamicGuarantee(tighter, looser)})
				}
			}
			l.Nodes, current = append(l.Nodes, Node{version, looser.Outcome}), append(current, looser)
		}
		below = current
	}
	l.Repairs = p.Repairs(ctx)
	return l, ctx.Err()
}
