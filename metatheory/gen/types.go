package gen

import (
	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/types"
)

// Records use few labels, so that two of them often share one.
var labels = []string{"x", "y"}

// Types generates types. If l is Precise, [gradual.Precise] converts them.
func (l Language) Types() *rapid.Generator[gradual.Type] {
	return generator(l, func(c *chooser) gradual.Type { return c.typ(c.below(5)) })
}

// RelatedTypes generates n variations on one type. Independent types would
// differ at the root, and no operator would ever look inside them.
func (l Language) RelatedTypes(n int) *rapid.Generator[[]gradual.Type] {
	return generator(l, func(c *chooser) []gradual.Type {
		base := c.precise().compound(2 + c.below(3))
		related := make([]gradual.Type, n)
		for i := range related {
			related[i] = c.vary(base, 1+base.Size()/2)
		}
		return related
	})
}

func (c *chooser) leaf() gradual.Type {
	leaves := []gradual.Type{gradual.Bool, gradual.Bool, gradual.Any, gradual.None}
	if c.Level.Includes(Ints) {
		leaves = append(leaves, gradual.Int, gradual.Int)
	}
	if c.Declared != nil {
		leaves = append(leaves, dataTypes[0], dataTypes[0], dataTypes[1], dataTypes[1])
	}
	if !c.Precise {
		leaves = append(leaves, gradual.Unknown, gradual.Unknown)
	}
	return pick(c, leaves...)
}

func (c *chooser) typ(depth int) gradual.Type {
	if depth == 0 || c.below(4) == 0 {
		return c.leaf()
	}
	return c.compound(depth)
}

func (c *chooser) compound(depth int) gradual.Type {
	head := types.ArrowHead
	if c.Level.Includes(Data) {
		head = pick(c, types.ArrowHead, types.PairHead, types.SumHead, types.RecordHead)
	}
	if head != types.RecordHead {
		return gradual.New(head, c.typ(depth-1), c.typ(depth-1))
	}
	fields := map[string]gradual.Type{}
	for _, label := range labels {
		if c.below(4) > 0 {
			fields[label] = c.typ(depth - 1)
		}
	}
	return record(fields, !c.Precise && c.oneIn(3))
}

func record(fields map[string]gradual.Type, open bool) gradual.Type {
	if open {
		return gradual.OpenRecord(fields)
	}
	return gradual.Record(fields)
}

// vary changes about one node in rarity, mostly in ways that keep the result
// comparable with s.
func (c *chooser) vary(s gradual.Type, rarity int) gradual.Type {
	s = s.MapParts(func(_ types.Part, part gradual.Type) gradual.Type { return c.vary(part, rarity) })
	if s.Head() == types.RecordHead && c.oneIn(3) {
		fields := s.Fields()
		delete(fields, pick(c, "", "x", "y"))
		return record(fields, !c.Precise && c.oneIn(2))
	}
	if s.Size() > 5 || !c.oneIn(rarity) {
		return s
	}
	if !c.Precise && c.oneIn(2) {
		return gradual.Unknown
	}
	return pick(c, gradual.None, gradual.Any, c.leaf())
}

// loosen returns a type above s in precision, changing about one node in rarity.
func (c *chooser) loosen(s gradual.Type, rarity int) gradual.Type {
	if c.Precise {
		return s
	}
	if c.oneIn(rarity) {
		if s.Head() != types.RecordHead || c.oneIn(3) {
			return gradual.Unknown
		}
		fields := s.Fields()
		delete(fields, pick(c, "", "x", "y"))
		s = gradual.OpenRecord(fields)
	}
	return s.MapParts(func(_ types.Part, part gradual.Type) gradual.Type { return c.loosen(part, rarity) })
}

// LooserTypes lists the types just above s in precision. Every type above s is
// reached by some number of such steps.
func LooserTypes(s gradual.Type) []gradual.Type {
	var looser []gradual.Type
	for p, part := range s.Parts() {
		for _, replacement := range LooserTypes(part) {
			looser = append(looser, s.WithPart(p, replacement))
		}
		if s.IsOpen() && part == gradual.Unknown {
			fields := s.Fields()
			delete(fields, p.Label())
			looser = append(looser, gradual.OpenRecord(fields))
		}
	}
	if s.Head() == types.RecordHead && !s.IsOpen() {
		looser = append(looser, gradual.OpenRecord(s.Fields()))
	}
	if len(looser) == 0 && s != gradual.Unknown {
		looser = append(looser, gradual.Unknown)
	}
	return looser
}
