package gen

import (
	"math"

	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A mix is the set of features that one term is made with. Each term gets its own
// (swarm testing, after Groce and others, ISSTA 2012): a term that has only a few
// features uses them over and over, and so reaches combinations that an even mix of
// all would almost never make.
type mix struct {
	forms []form

	lies      int  // one term in this many is a lie; 0 for none
	strict    int  // added to the rarity of "?" in annotations
	names     int  // how many different names there are; with few, they shadow
	extremes  bool // integers are often at the edge of 32 or 64 bits
	wide      bool // some tuples are long, and some recursions deep
	manyItems bool // the term is a row of definitions, and then uses of them
}

// A form builds a term towards a goal, with about the given number of nodes.
type form func(builder, gradual.Type, int) Typed

func (c *chooser) mix() mix {
	all := []form{
		builder.introduce, builder.apply, builder.conditional, builder.ascription, builder.variable,
		builder.let, builder.letRec,
		builder.projection, builder.caseAnalysis,
	}[:[...]int{Core: 5, Ints: 7, Data: 9}[c.Level]]
	if c.Declared != nil {
		all = append(all, builder.match, builder.match)
	}
	m := mix{
		forms: []form{builder.introduce, builder.apply},
		lies:  pick(c, 0, 32, 12, 8), strict: pick(c, 0, 0, -1, 6), names: pick(c, len(names), len(names), 3, 2),
		extremes: c.oneIn(8), wide: c.oneIn(8), manyItems: c.Level.Includes(Ints) && c.oneIn(2),
	}
	for _, f := range all {
		for range c.below(3) {
			m.forms = append(m.forms, f)
		}
	}
	return m
}

// annotation returns what a programmer might write for a type.
func (b builder) annotation(s gradual.Type, rarity int) gradual.Type {
	return b.loosen(s, max(rarity+b.strict, 1))
}

// lie returns a term of type "?" that may well not fit the goal. It is of an
// unrelated type, or has been through some types near the goal, so that a cast
// fails deep inside, or only when the value is used.
func (b builder) lie(goal gradual.Type, size int) Typed {
	if b.oneIn(3) {
		return ascribed(b.term(b.goal(0), size), gradual.Unknown)
	}
	actual := b.precise().vary(goal, 1+goal.Size())
	if !inhabited(actual) {
		actual = goal
	}
	t := b.term(actual, size)
	for range b.below(3) {
		t = b.castTo(t, b.vary(goal, 1+goal.Size()/2))
	}
	return ascribed(t, gradual.Unknown)
}

// supertype returns a precise type above s, or below it if up is not set.
func (b builder) supertype(s gradual.Type, up bool) gradual.Type {
	switch {
	case b.oneIn(5) && up:
		return gradual.Any
	case b.oneIn(8) && !up:
		return gradual.None
	case s.Head() == types.RecordHead && up:
		fields := s.Fields()
		delete(fields, pick(b.chooser, "", "x", "y"))
		s = gradual.Record(fields)
	}
	return s.MapParts(func(p types.Part, part gradual.Type) gradual.Type { return b.supertype(part, up != p.Contravariant()) })
}

var edgeIntegers = []int64{math.MaxInt64, math.MaxInt64 - 1, 1 << 62, 1 << 32, 1 << 31, 3037000500, 1, 1}

func (b builder) literal() syntax.Expr {
	if !b.extremes || b.oneIn(2) {
		return &syntax.Int{Value: int64(b.below(8))}
	}
	var e syntax.Expr = &syntax.Int{Value: pick(b.chooser, edgeIntegers...)}
	if b.oneIn(2) {
		e = &syntax.Unary{Op: syntax.Sub, Operand: e}
	}
	if b.oneIn(3) {
		e = &syntax.Binary{Op: syntax.Sub, Left: e, Right: &syntax.Int{Value: 1}}
	}
	return e
}
