package calculus

import (
	"cmp"
	"fmt"
	"iter"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

func (c *Calculus) lifted() *lifted.Gradual { return &lifted.Gradual{Order: c.definition.Order} }

// mustOwn panics if a type or a term is another calculus's. That is a mistake in the caller, and no input can cause it.
func (c *Calculus) mustOwn(what fmt.Stringer, grammar *notation.Grammar) {
	if grammar != nil && grammar != c.definition.Grammar {
		panic(fmt.Sprintf("calculus: `%s` belongs to another Calculus than this one, of %s; each call of Read or With makes a new one", what, c.File().Name()))
	}
}

// haveMembers reports whether neither type is the zero Type. It panics unless they can be compared.
func (c *Calculus) haveMembers(s, t Type) bool {
	c.mustOwn(s, s.grammar)
	c.mustOwn(t, t.grammar)
	if s.tree == nil || t.tree == nil {
		return false
	}
	if g := s.grammar; s.tree.Sort() != t.tree.Sort() {
		panic(fmt.Sprintf("calculus: `%s` is %s, but `%s` is %s; one call of ParseTypes gives types of one sort", s, g.Noun(s.tree.Sort()), t, g.Noun(t.tree.Sort())))
	}
	return true
}

// TooMany returns an error if comparing two types would multiply out more unions than agt's limit allows. The
// operations below give answers that are of no use then.
func (c *Calculus) TooMany(s, t Type) *source.Diagnostic {
	if !c.haveMembers(s, t) || !c.definition.Grammar.HasUnions() {
		return nil
	}
	g := c.lifted()
	g.Leq(s.tree, t.tree)
	g.Leq(t.tree, s.tree)
	for _, operation := range []func(s, t *notation.Tree) *notation.Tree{g.Both, g.Either, g.Join, g.Meet} {
		operation(g.Simplify(s.tree), g.Simplify(t.tree))
	}
	if g.GaveUp == "" {
		return nil
	}
	return source.Errorf(source.Limit, t.Span(), "%s", g.GaveUp)
}

// Members lists μ(s), the precise types that s stands for, smallest first. The list may be endless.
func (c *Calculus) Members(s Type) iter.Seq[Type] {
	c.mustOwn(s, s.grammar)
	return func(yield func(Type) bool) {
		if s.tree == nil {
			return
		}
		for member := range c.definition.Order.Members(s.tree) {
			if !yield(c.typ(member)) {
				return
			}
		}
	}
}

// AsPrecise reports whether s ⊑ t: whether every member of s is one of t.
func (c *Calculus) AsPrecise(s, t Type) bool {
	return c.haveMembers(s, t) && c.lifted().Leq(s.tree, t.tree) || s.tree == nil
}

// Subtype reports whether s <:♯ t: whether some member of s is a subtype of some member of t.
func (c *Calculus) Subtype(s, t Type) bool {
	return c.haveMembers(s, t) && c.lifted().Subtype(s.tree, t.tree)
}

// Witness returns such members, if there are any.
func (c *Calculus) Witness(s, t Type) (sub, super Type, ok bool) {
	if !c.Subtype(s, t) {
		return Type{}, Type{}, false
	}
	a, b := c.lifted().Witness(s.tree, t.tree)
	return c.typ(a), c.typ(b), true
}

// Join returns the most precise type that covers the joins of the members of s and t. It
// returns false if no two members have one.
func (c *Calculus) Join(s, t Type) (Type, bool) { return c.partial(c.lifted().Join, s, t) }

// Meet is the dual of [Calculus.Join].
func (c *Calculus) Meet(s, t Type) (Type, bool) { return c.partial(c.lifted().Meet, s, t) }

// Both returns s ⊓ t, whose members are those that s and t share. It returns false if there are none.
func (c *Calculus) Both(s, t Type) (Type, bool) { return c.partial(c.lifted().Both, s, t) }

// Either returns s ⊔ t, the most precise type that can be written and has the members of each.
func (c *Calculus) Either(s, t Type) Type {
	if !c.haveMembers(s, t) {
		return cmp.Or(s, t)
	}
	either, _ := c.partial(c.lifted().Either, s, t)
	return either
}

func (c *Calculus) partial(operation func(s, t *notation.Tree) *notation.Tree, s, t Type) (Type, bool) {
	if !c.haveMembers(s, t) {
		return Type{}, false
	}
	result := operation(c.lifted().Simplify(s.tree), c.lifted().Simplify(t.tree))
	return c.typ(result), result != nil
}
