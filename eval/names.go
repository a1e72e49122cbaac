package eval

import (
	"slices"

	"example.com/agt/typecheck"
)

// A naming chooses the names of one printed term. A value is substituted with the
// names of the definitions that it uses, so it can land under a binder of the same
// name, or beside another definition of it. One of the two then gets a prime.
//
// That is known only once the whole term has been seen, so a naming keeps every
// place where it has written a name.
type naming struct {
	open []*typecheck.Assumption // the binders around the place being shown

	ofVariable map[*typecheck.Assumption][]*string
	capturing  []*typecheck.Assumption

	ofDefinition map[*definition][]*string
	mentioned    []*definition
	constructors map[*typecheck.Constructor]*definition

	taken map[string]bool
}

func newNaming() naming {
	return naming{
		ofVariable: map[*typecheck.Assumption][]*string{}, ofDefinition: map[*definition][]*string{},
		constructors: map[*typecheck.Constructor]*definition{}, taken: map[string]bool{},
	}
}

// enter opens the binders by which one context extends another, until leave is called.
func (n *naming) enter(inner, outer *typecheck.Assumption) (leave func()) {
	depth := len(n.open)
	for ; inner != outer; inner = inner.Outer {
		n.open = append(n.open, inner)
	}
	return func() { n.open = n.open[:depth] }
}

// name writes the name of a variable, at its binder or at a use.
func (n *naming) name(text *string, x *typecheck.Assumption) {
	*text, n.taken[x.Name.Text] = x.Name.Text, true
	n.ofVariable[x] = append(n.ofVariable[x], text)
}

// mention writes the name of a definition.
func (n *naming) mention(text *string, def *definition) {
	*text, n.taken[def.name] = def.name, true
	if n.ofDefinition[def] == nil {
		n.mentioned = append(n.mentioned, def)
	}
	n.ofDefinition[def] = append(n.ofDefinition[def], text)
	for _, x := range n.open {
		if x.Name.Text == def.name && !slices.Contains(n.capturing, x) {
			n.capturing = append(n.capturing, x)
		}
	}
}

// settle renames the binders that capture, and those of the hidden definitions
// whose names mean something else. Any other definition keeps its name, unless it
// shares that with a later one, which can happen if one of the two is a constructor.
func (n *naming) settle(hidden []*definition) {
	for _, x := range n.capturing {
		n.rename(n.ofVariable[x])
	}
	for i, def := range hidden {
		shadowed := def.visibleUntil >= 0
		if shadowed || slices.ContainsFunc(n.mentioned, func(other *definition) bool {
			return other.name == def.name && !slices.Contains(hidden[i:], other)
		}) {
			n.rename(n.ofDefinition[def])
		}
	}
	// The latest go first, so that the primes do not change places from step to step.
	slices.SortStableFunc(n.mentioned, func(a, b *definition) int { return b.at.Start - a.at.Start })
	for _, def := range n.mentioned {
		if slices.ContainsFunc(n.mentioned, func(other *definition) bool {
			return other != def && n.nameOf(other) == n.nameOf(def) && other.at.Start >= def.at.Start
		}) {
			n.rename(n.ofDefinition[def])
		}
	}
}

// nameOf returns what a definition that has been mentioned is called in the term.
func (n *naming) nameOf(def *definition) string { return *n.ofDefinition[def][0] }

func (n *naming) rename(places []*string) {
	fresh := *places[0]
	for n.taken[fresh] {
		fresh += "'"
	}
	n.taken[fresh] = true
	for _, text := range places {
		*text = fresh
	}
}
