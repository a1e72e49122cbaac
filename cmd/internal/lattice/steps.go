package lattice

import (
	"math/big"
	"strings"

	"example.com/agt/cmd/internal/language"
)

// A step is one of the least ways to lose precision, as in gen.LooserTypes:
//
//	forget   Int ⊏ ?    ? -> ? ⊏ ?    {?} ⊏ ?    once the parts have been forgotten
//	open     {l: S} ⊏ {l: S, ?}
//	drop     {l: ?, ?} ⊏ {?}                     once the row is open and the field forgotten
//
// Steps are numbered from left to right, each after those that it needs. Links
// to the playground hold versions, so this numbering is frozen.
type step int

const noStep step = -1

// A part is a node of an annotation, with the steps that loosen it.
type part struct {
	*language.Shape
	children []child

	forget, open step
	first, end   step // the range of all the steps within the part
}

type child struct {
	*part
	label string
	drop  step
}

func (p *Program) newStep(needs ...step) step {
	var needed []step
	for _, s := range needs {
		if s != noStep {
			needed = append(needed, s)
		}
	}
	p.needs = append(p.needs, needed)
	return step(len(p.needs) - 1)
}

func (p *Program) newPart(s *language.Shape) *part {
	n := &part{Shape: s, forget: noStep, open: noStep, first: step(len(p.needs))}
	if s.Row == language.ClosedRow {
		n.open = p.newStep()
	}
	for _, inner := range s.Parts {
		c := child{p.newPart(inner.Shape), inner.Label, noStep}
		if n.isRow() && c.label != "" {
			c.drop = p.newStep(append(c.lastSteps(), n.open)...)
		}
		n.children = append(n.children, c)
	}
	if s.Unknown != nil {
		n.forget = p.newStep(n.lastSteps()...)
	}
	n.end = step(len(p.needs))
	return n
}

// lastSteps lists steps within n that between them need all the others.
func (n *part) lastSteps() []step {
	if n.forget != noStep {
		return []step{n.forget}
	}
	steps := []step{n.open}
	for _, c := range n.children {
		steps = append(append(steps, c.lastSteps()...), c.drop)
	}
	return steps
}

func (n *part) isRow() bool { return n.Row != language.NoRow }

func (n *part) loosenedIn(v Version) bool {
	return strings.ContainsRune(string(v[n.first:n.end]), taken)
}

func (n *part) under(v Version) language.Type {
	switch {
	case v.has(n.forget):
		return n.Unknown
	case !n.loosenedIn(v):
		return n.Type
	}
	parts := make([]language.Type, len(n.children))
	for i, c := range n.children {
		if !v.has(c.drop) {
			parts[i] = c.under(v)
		}
	}
	return n.With(parts, n.Row == language.OpenRow || v.has(n.open))
}

func (p *Program) countVersions() *big.Int {
	total := big.NewInt(1)
	for _, a := range p.Annotations {
		total.Mul(total, a.root.countVersions())
	}
	return total
}

// countVersions counts the types at or above n in precision.
func (n *part) countVersions() *big.Int {
	one := big.NewInt(1)
	sameShape, openRows := big.NewInt(1), big.NewInt(1)
	for _, c := range n.children {
		count := c.countVersions()
		sameShape.Mul(sameShape, count)
		if c.drop != noStep {
			count.Add(count, one) // an open row may also leave the field out
		}
		openRows.Mul(openRows, count)
	}
	total := new(big.Int)
	if n.Unknown != nil {
		total.Add(total, one)
	}
	if n.isRow() {
		total.Add(total, openRows)
	}
	if n.Row != language.OpenRow {
		total.Add(total, sameShape)
	}
	return total
}
