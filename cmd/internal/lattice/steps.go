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
//	widen    Int ⊏ Int ⊕ Bool    Low ⊏ LowOrMid  in a calculus that has such forms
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
	widen        []step // one for each of Wider
	widenings    int64  // how many sets of those a version can have
	first, end   step   // the range of all the steps within the part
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
	p.addWidenings(n)
	if s.Unknown != nil && !n.widensToUnknown() {
		n.forget = p.newStep(n.lastSteps()...)
	}
	n.end = step(len(p.needs))
	return n
}

// addWidenings gives a part a step to each wider type, which needs the steps to those that it covers.
func (p *Program) addWidenings(n *part) {
	sets := []uint{0}
	for i, wider := range n.Wider {
		var needs []step
		var needed uint
		for j, narrower := range n.Wider[:i] {
			if p.config.Language.Leq(narrower, wider) {
				needs, needed = append(needs, n.widen[j]), needed|1<<j
			}
		}
		n.widen = append(n.widen, p.newStep(needs...))
		for _, set := range sets {
			if set&needed == needed {
				sets = append(sets, set|1<<i)
			}
		}
	}
	n.widenings = int64(len(sets))
}

// widensToUnknown reports whether the widenings leave nothing to forget, as LowOrMid and MidOrHigh do of Mid.
func (n *part) widensToUnknown() bool {
	widest := n.Type
	for _, wider := range n.Wider {
		widest = n.Widen(widest, wider)
	}
	return len(n.Wider) > 0 && len(n.children) == 0 && widest.String() == n.Unknown.String()
}

// lastSteps lists steps within n that between them need all the others.
func (n *part) lastSteps() []step {
	if n.forget != noStep {
		return []step{n.forget}
	}
	steps := append([]step{n.open}, n.widen...)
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
	t := n.With(parts, n.Row == language.OpenRow || v.has(n.open))
	for i, s := range n.widen {
		if v.has(s) {
			t = n.Widen(t, n.Wider[i])
		}
	}
	return t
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
	sameShape, openRows := big.NewInt(n.widenings), big.NewInt(1)
	for _, c := range n.children {
		count := c.countVersions()
		sameShape.Mul(sameShape, count)
		if c.drop != noStep {
			count.Add(count, one) // an open row may also leave the field out
		}
		openRows.Mul(openRows, count)
	}
	total := new(big.Int)
	if n.forget != noStep {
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
