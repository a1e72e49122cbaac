package while

import (
	"slices"

	"example.com/agt/galois"
)

// A Truth is an abstract boolean: the outcomes that a condition may have.
type Truth struct{ MayBeTrue, MayBeFalse bool }

// String returns "none", "true", "false" or "any".
func (t Truth) String() string {
	switch {
	case t.MayBeTrue && t.MayBeFalse:
		return "any"
	case t.MayBeTrue:
		return "true"
	case t.MayBeFalse:
		return "false"
	}
	return "none"
}

func (t Truth) join(u Truth) Truth {
	return Truth{t.MayBeTrue || u.MayBeTrue, t.MayBeFalse || u.MayBeFalse}
}

// Booleans connects the booleans with their abstractions.
func Booleans() galois.Connection[bool, Truth] {
	return galois.Connection[bool, Truth]{
		Concrete: galois.Discrete(true, false),
		Abstract: galois.Poset[Truth]{
			Elements: slices.Values([]Truth{{}, {true, false}, {false, true}, {true, true}}),
			Leq:      func(t, u Truth) bool { return t.join(u) == u },
			Lub:      Truth.join,
		},
		Eta: func(b bool) Truth { return Truth{b, !b} },
		Mu:  func(t Truth, b bool) bool { return b && t.MayBeTrue || !b && t.MayBeFalse },
	}
}
