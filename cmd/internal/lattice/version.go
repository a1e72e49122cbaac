package lattice

import (
	"slices"
	"strings"
)

// A Version is a set of steps: it has a "1" for each step taken and a "0" for
// each other. With a step it holds all that the step needs.
type Version string

const (
	kept  = '0'
	taken = '1'
)

// AsWritten returns the version in which nothing is loosened.
func (p *Program) AsWritten() Version { return Version(strings.Repeat(string(kept), len(p.needs))) }

// Has reports whether v is a version of p.
func (p *Program) Has(v Version) bool {
	if len(v) != len(p.needs) {
		return false
	}
	for s, mark := range []byte(v) {
		if mark != kept && (mark != taken || !p.allows(v, step(s))) {
			return false
		}
	}
	return true
}

// allows reports whether v has all that s needs.
func (p *Program) allows(v Version, s step) bool {
	return !slices.ContainsFunc(p.needs[s], func(needed step) bool { return !v.has(needed) })
}

// Steps counts the steps from the program as written up to v.
func (v Version) Steps() int { return strings.Count(string(v), string(taken)) }

func (v Version) has(s step) bool { return s != noStep && v[s] == taken }

func (v Version) leq(looser Version) bool {
	for s := range len(v) {
		if v[s] > looser[s] {
			return false
		}
	}
	return true
}

// with gives one step a mark, if there is such a step.
func (v Version) with(mark byte, s step) Version {
	if s == noStep {
		return v
	}
	return v[:s] + Version(mark) + v[s+1:]
}

// withAll gives a mark to every step within a part.
func (v Version) withAll(mark byte, n *part) Version {
	return v[:n.first] + Version(strings.Repeat(string(mark), int(n.end-n.first))) + v[n.end:]
}
