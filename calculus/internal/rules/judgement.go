package rules

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Judgement is a notation, such as "_ : _", with a mode for each of its places.
//
// All that it says of a term, or finds of some types, is one tree: its result. That is the argument in
// one place, or a tuple of several. So whatever only passes results on needs to know of no judgement.
type Judgement struct {
	Items  []notation.Item // its tokens, and a slot for each place
	Places []Place
	Span   source.Span // of its line under "judgements", if it has one

	// Blank is the result that says nothing: "?", or the Tuple with "?" in each slot.
	Blank *Tree
	Tuple *notation.Form

	// IsTyping is set if it is about a term, and has typing rules. One about types alone that has
	// rules has a Call instead, whose slots are its given places.
	IsTyping bool
	Call     *notation.Form
}

// A Place is where a judgement takes an argument.
type Place struct {
	Mode  Mode
	Takes Class
	Sort  *notation.Sort // if it takes OneSort

	InResult bool
	Part     int // which slot of the tuple, if the result is one
}

// A Mode says whether a place goes into a judgement or comes out of it. So in a premise a given
// place is computed, and a found one is a pattern. In a conclusion it is the other way round.
type Mode uint8

// The modes.
const (
	Given Mode = iota
	Found
)

// A Class says what may stand in a place. All the places of one judgement that leave a choice of
// sort are of the same sort.
type Class uint8

// The classes.
const (
	Term    Class = iota
	OneSort       // of types
	AnyType
	TypeOrTerm
	Anything // a type, a term or a numeral
)

// The judgements that every calculus has. HasType stands for any typing judgement where only its
// result matters, as in the argument of a step.
var (
	HasType = declare("_ : _", given(Term), found(AnyType))
	Lookup  = declare("_ : _ ∈ Γ", given(Term), found(AnyType))
	Subtype = declare("_ <: _", given(AnyType), given(AnyType))
	Equals  = declare("_ = _", found(Anything), given(Anything))
)

// Their liftings, for gradual rules.
var (
	ConsistentSubtype = declare("_ <~ _", given(AnyType), given(AnyType))
	Consistent        = declare("_ ~ _", given(AnyType), given(AnyType))
	Matches           = declare("_ |> _", given(AnyType), found(AnyType))
)

// The judgements that only claims have.
var (
	StepsTo   = declare("_ ~> _", given(Term), found(Term))
	RunsTo    = declare("_ ~>* _", given(Term), found(Term))
	Fails     = declare("_ ~>* error", given(Term))
	AsPrecise = declare("_ [= _", given(TypeOrTerm), given(TypeOrTerm))
	Precise   = declare("%precise _", given(Anything))
)

func given(class Class) Place { return Place{Mode: Given, Takes: class} }
func found(class Class) Place { return Place{Mode: Found, Takes: class, InResult: true} }

// IsGivenType reports whether a place is given, and holds no term.
func (p Place) IsGivenType() bool { return p.Mode == Given && p.Takes != Term }

var anySort = notation.NewSort(notation.Types)

func declare(written string, places ...Place) *Judgement {
	j := &Judgement{Places: places}
	for i, word := range strings.Fields(written) {
		item := notation.Item{Text: word, Space: i > 0}
		if word == "_" {
			item.Sort = anySort
		}
		j.Items = append(j.Items, item)
	}
	return j
}

// Sign returns the first token of the judgement, by which a message names it.
func (j *Judgement) Sign() string {
	return j.Items[slices.IndexFunc(j.Items, func(item notation.Item) bool { return item.Sort == nil })].Text
}

// Gives reports whether a judgement is given a type of a sort.
func (j *Judgement) Gives(sort *notation.Sort) bool {
	return slices.ContainsFunc(j.Places, func(p Place) bool { return p.Mode == Given && p.Sort == sort })
}

// HasTurnstile reports whether some places stand with the context, as the pc of "Γ; pc ⊢ e : T" does.
func (j *Judgement) HasTurnstile() bool {
	return slices.ContainsFunc(j.Items, func(item notation.Item) bool { return item.Text == "|-" })
}

// Pack returns the result for some arguments. It has "?" for one that is nil.
func (j *Judgement) Pack(arguments []*Tree) *Tree {
	result := j.Blank
	for i, place := range j.Places {
		switch {
		case !place.InResult || arguments[i] == nil:
		case j.Tuple == nil:
			return arguments[i]
		default:
			result = result.WithPart(place.Part, arguments[i])
		}
	}
	return result
}

// Unpack returns what a result has for a place.
func (j *Judgement) Unpack(result *Tree, place Place) *Tree {
	switch {
	case j.Tuple == nil || result == nil:
		return result
	case result.Form != j.Tuple:
		return place.Sort.Unknown
	}
	return result.Parts[place.Part]
}

// Schema returns a judgement of the file as it was declared.
func (j *Judgement) Schema() *Premise {
	p := j.Of()
	for _, item := range j.Items {
		if item.Sort != nil {
			p.Arguments = append(p.Arguments, &Tree{Form: item.Sort.Meta, Text: item.Text})
		}
	}
	return p
}

// Of returns the premise that the judgement holds of some arguments.
func (j *Judgement) Of(arguments ...*Tree) *Premise {
	return &Premise{Judgement: j, Arguments: arguments}
}
