package listing

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A part of a value's evidence is used by some cast, or leads to parts that are.
type part struct {
	isUsed, varies bool
	name           *tree
	inner          []innerPart
}

type innerPart struct {
	rules.Turn
	*part
}

func (l *lister) partAt(value *rules.Pattern, path []rules.Turn) *part {
	if l.parts[value] == nil {
		l.parts[value] = &part{}
	}
	p := l.parts[value]
	for _, turn := range path {
		i := slices.IndexFunc(p.inner, func(known innerPart) bool { return known.SameAs(turn) })
		if i < 0 {
			i, p.inner = len(p.inner), append(p.inner, innerPart{turn, &part{varies: p.varies || turn.Label.Varies()}})
		}
		p = p.inner[i].part
	}
	return p
}

func (l *lister) cast(c rules.Cast) *tree {
	switch c.Kind {
	case rules.OfName:
		if c.Tree.IsType() {
			return c.Tree
		}
		return notation.New(typeOf, c.Tree)
	case rules.OfType:
		return c.Tree
	case rules.Instantiated:
		opened := l.cast(c.Parts[0])
		for i, variable := range c.Variables {
			opened = notation.New(replace, opened, l.cast(c.Parts[i+1]), variable)
		}
		return opened
	case rules.Constructed:
		parts := slices.Clone(c.Tree.Parts)
		for slot, sort := range c.Tree.Form.Slots {
			if sort.Kind == notation.Types {
				parts[slot] = l.cast(c.Parts[slot])
			}
		}
		return c.Tree.With(parts...)
	}
	if c.Of == nil {
		return signs.Unknown
	}
	p := l.partAt(c.Of, c.Path)
	if p.isUsed = true; p.name == nil {
		return signs.Unknown // in the first pass
	}
	return p.name
}

// pattern names the parts of some evidence that are used. One that is used whole and also taken
// apart, or that may have several constructors, gets an equation among the conditions.
func (l *lister) pattern(p *part) *tree {
	var heads []*notation.Form
	for _, inner := range p.inner {
		if head := inner.Type.Form.Head(); !slices.Contains(heads, head) {
			heads = append(heads, head)
		}
	}
	if !p.isUsed && len(heads) == 1 {
		return l.constructor(p, heads[0])
	}
	l.names++
	if p.name = (&tree{Form: signs.Meta, Text: fmt.Sprint("ε", l.names)}); p.varies {
		p.name.Text, p.name.Family = notation.FamilyName("ε"+strings.Repeat("'", l.names-1)), true
	}
	for _, head := range heads {
		l.conditions = append(l.conditions, notation.New(equation, p.name, l.constructor(p, head)))
	}
	return p.name
}

// constructor writes the parts of some evidence under one head. Of a row it has the entries that are used.
func (l *lister) constructor(p *part, head *notation.Form) *tree {
	inner := slices.DeleteFunc(slices.Clone(p.inner), func(inner innerPart) bool { return inner.Type.Form.Head() != head })
	t := inner[0].Type
	if head.Row != nil {
		t = t.WithEntries(nil, notation.Among)
	}
	for slot, sort := range t.Form.Slots {
		declared, _ := t.Form.DeclaredSlot(slot)
		if i := slices.IndexFunc(inner, func(one innerPart) bool { return one.Declared() == declared }); i >= 0 {
			t = t.WithPart(slot, l.pattern(inner[i].part))
		} else if sort.Kind == notation.Types {
			t = t.WithPart(slot, l.pattern(&part{}))
		}
	}
	for _, one := range inner {
		if one.Label.Varies() {
			t = t.WithEntries([][]*tree{head.Row.NewEntry(one.Label, l.pattern(one.part))}, notation.Ranging)
		} else if one.Label != nil {
			t = t.WithEntries(append(t.Entries(), head.Row.NewEntry(one.Label, l.pattern(one.part))), notation.Among)
		}
	}
	return t
}
