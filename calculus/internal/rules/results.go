package rules

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// The typing judgements of a calculus all have results of one sort. That is the first sort of types,
// or else a tuple that has such a type among its parts. A value's evidence is about its result.

// Unknown returns the "?" of that sort.
func (d *Definition) Unknown() *Tree { return d.OfNames.Form.Sort.Unknown }

// typePlace is where a result has its type.
func (d *Definition) typePlace() Place {
	place := Place{Sort: d.Grammar.Types[0]}
	if tuple := d.Judgements[0].Tuple; tuple != nil {
		place.Part = slices.Index(tuple.Slots, place.Sort)
	}
	return place
}

// TypeIn returns the type in a result. Anything else stays as it is.
func (d *Definition) TypeIn(result *Tree) *Tree {
	if tuple := d.Judgements[0].Tuple; tuple == nil || result == nil || result.Form.Sort != tuple.Sort {
		return result
	}
	return d.Judgements[0].Unpack(result, d.typePlace())
}

// WithType returns a result with another type in it.
func (d *Definition) WithType(result, typ *Tree) *Tree {
	if d.Judgements[0].Tuple == nil || typ == nil {
		return typ
	}
	if result == nil || result.Is(notation.Unknown) {
		result = d.Judgements[0].Blank
	}
	return result.WithPart(d.typePlace().Part, typ)
}

// Named returns the result of a name that has a type, which may be nil.
func (d *Definition) Named(typ *Tree) *Tree { return d.WithType(d.OfNames, typ) }

// OfCell returns the result of a cell, given that of the form that has made it. Like a name, it has no effect of its own.
func (d *Definition) OfCell(maker *Tree) *Tree { return d.Named(d.TypeIn(maker)) }

// HasModes reports whether it matters which judgement is asked of a term, or what that is given.
func (d *Definition) HasModes() bool {
	return len(d.Judgements) > 1 || slices.ContainsFunc(d.Judgements[0].Places, Place.IsGivenType)
}

// GivesTypes reports whether some judgement gives a term its type.
func (d *Definition) GivesTypes() bool {
	return slices.ContainsFunc(d.Judgements, func(j *Judgement) bool { return j.Gives(d.Grammar.Types[0]) })
}

// Shown returns what a judgement finds, as far as one type can say just that. Of a judgement that
// finds nothing, it returns the type that it is given.
func (d *Definition) Shown(j *Judgement, result *Tree) *Tree {
	switch places := slices.DeleteFunc(slices.Clone(j.Places), func(p Place) bool { return p.Mode != Found }); len(places) {
	case 0:
		return d.TypeIn(result)
	case 1:
		return j.Unpack(result, places[0])
	}
	return result
}
