package gen

import (
	"cmp"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// A Sized draws the types and numerals of a case whose terms have about some size.
type Sized struct {
	Draw
	Size int
}

// LargestGuess bounds the types and terms whose parts are worth trying elsewhere.
const LargestGuess = 40

// LargeMember takes the largest of a few draws, since most have only constants for the "?"s.
func (d Sized) LargeMember(t *tree) *tree {
	largest := d.Member(t, 1)
	for range d.Below(min(d.Size/2, 8) + 1) {
		if other := d.Member(t, 3+d.Below(min(d.Size, 10))); other.Size() > largest.Size() {
			largest = other
		}
	}
	return largest
}

// MaybeLoosen leaves a third of the types as they are.
func (d Sized) MaybeLoosen(t *tree) *tree {
	if d.oneIn(3) {
		return t
	}
	return d.Loosen(t, pick(d.Draw, []int{4, 8}))
}

// Tighten makes a type, or the annotations of a term, more precise.
func (d Sized) Tighten(t *tree, wholly bool) *tree {
	switch {
	case t.IsPrecise():
		return t
	case !t.IsType():
		return t.Map(func(part *tree) *tree { return d.Tighten(part, wholly) })
	case wholly:
		return d.LargeMember(t)
	case d.oneIn(2):
		return t
	}
	return cmp.Or(both(t, d.MaybeLoosen(d.LargeMember(t))), t)
}

// Numeral is small, or else often one of those that are mentioned.
func (d Sized) Numeral() *tree {
	switch {
	case len(d.critical) > 0 && d.oneIn(3):
		return d.numeralFor(pick(d.Draw, pick(d.Draw, d.critical)))
	case d.oneIn(4):
		return d.numeralFor(int64(d.Below(120) - 20))
	}
	return d.numeralFor(int64(d.Below(5) - 1))
}

// Guess draws a new type, or one like some that the case already has.
func (d Sized) Guess(sort *notation.Sort, atHand []*tree) *tree {
	if len(atHand) == 0 || d.oneIn(4) {
		return d.LargeMember(sort.Unknown)
	}
	typ := d.LargeMember(pick(d.Draw, atHand))
	switch d.Below(4) {
	case 0:
		return d.Vary(typ)
	case 1:
		return d.LargeMember(d.Related(typ, pick(d.Draw, []lifted.Variance{lifted.Covariant, lifted.Contravariant})))
	}
	return typ
}
