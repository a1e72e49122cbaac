package lattice

import (
	"math/big"

	"example.com/agt/gradual"
	"example.com/agt/types"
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
	written  gradual.Type
	children []child

	forget, open step
	first, end   step // the range of all the steps within the part
}

type child struct {
	*part
	role types.Part
	drop step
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

func (p *Program) newPart(s gradual.Type) *part {
	n := &part{written: s, forget: noStep, open: noStep, first: step(len(p.needs))}
	if n.isRecord() && !s.IsOpen() {
		n.open = p.newStep()
	}
	needs := []step{n.open}
	for role, inner := range s.Parts() {
		c := child{p.newPart(inner), role, noStep}
		if n.isRecord() {
			c.drop = p.newStep(n.open, c.forget)
		}
		n.children, needs = append(n.children, c), append(needs, c.forget, c.drop)
	}
	if s != gradual.Unknown {
		n.forget = p.newStep(needs...)
	}
	n.end = step(len(p.needs))
	return n
}

func (n *part) isRecord() bool { return n.written.Head() == types.RecordHead }

func (n *part) under(v Version) gradual.Type {
	if v.has(n.forget) {
		return gradual.Unknown
	}
	if !n.isRecord() {
		var parts []gradual.Type
		for _, c := range n.children {
			parts = append(parts, c.under(v))
		}
		return gradual.New(n.written.Head(), parts...)
	}
	fields := map[string]gradual.Type{}
	for _, c := range n.children {
		if !v.has(c.drop) {
			fields[c.role.Label()] = c.under(v)
		}
	}
	if n.written.IsOpen() || v.has(n.open) {
		return gradual.OpenRecord(fields)
	}
	return gradual.Record(fields)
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
		openRows.Mul(openRows, count.Add(count, one)) // a row may also leave the field out
	}
	total := big.NewInt(1) // for "?"
	if n.isRecord() {
		total.Add(total, openRows)
	}
	if n.written != gradual.Unknown && !n.written.IsOpen() {
		total.Add(total, sameShape)
	}
	return total
}
