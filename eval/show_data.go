package eval

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// constructed shows C v … v.
func (s *showing) constructed(v *term) shown {
	constructor, name := v.constructor(), &syntax.Var{Place: syntax.Place{At: v.form().Span()}}
	s.mentionConstructor(&name.Name, constructor)
	var expr syntax.Expr = name
	for i, field := range v.sub {
		expr = &syntax.App{Place: name.Place, Func: expr, Arg: s.field(s, s.term(field), constructor.Fields[i].Type)}
	}
	return shown{expr: expr, typ: v.ownType()}
}

// withPatterns writes the names in the arms of a copy of a source term.
func (s *showing) withPatterns(match *syntax.Match, d derivation) *syntax.Match {
	for i := range match.Arms {
		arm := &match.Arms[i]
		if arm.Names = slices.Clone(arm.Names); d.Arms[i] != nil {
			s.mentionConstructor(&arm.Constructor.Text, d.Arms[i])
		}
		for j, x := range casts.BoundIn(d, 1+i) {
			s.name(&arm.Names[j].Text, x)
		}
	}
	return match
}

// mentionConstructor writes the name of a constructor, as that of any definition.
func (n *naming) mentionConstructor(text *string, c *typecheck.Constructor) {
	if n.constructors[c] == nil {
		n.constructors[c] = &definition{name: c.Name.Text, visibleUntil: math.MaxInt, at: c.Name.At, constructor: c}
	}
	n.mention(text, n.constructors[c])
}

// declarations declares again the data types whose constructors the term mentions.
func (s *showing) declarations() (items []syntax.Item) {
	mentioned := map[*typecheck.DataType]bool{}
	for c := range s.constructors {
		mentioned[c.Of] = true
	}
	earlier := func(a, b *typecheck.DataType) int { return a.Type.Name().Earlier - b.Type.Name().Earlier }
	declared := map[string]int{}
	for _, data := range slices.SortedFunc(maps.Keys(mentioned), earlier) {
		def := syntax.DataDef{Name: data.Name}
		for ; declared[def.Name.Text] < data.Type.Name().Earlier; declared[def.Name.Text]++ { // so that it is the same type
			items = append(items, &syntax.Data{Defs: []syntax.DataDef{def}})
		}
		declared[def.Name.Text]++
		for i, c := range data.Constructors {
			variant := syntax.Variant{Name: syntax.Name{Text: strconv.Itoa(i)}} // no name of the term, unless that has it
			if mention := s.constructors[c]; mention != nil {
				variant.Name.Text = s.nameOf(mention)
				for _, field := range c.Fields {
					variant.Fields = append(variant.Fields, s.annotation(field.Type))
				}
			}
			def.Variants = append(def.Variants, variant)
		}
		items = append(items, &syntax.Data{Defs: []syntax.DataDef{def}})
	}
	return items
}
