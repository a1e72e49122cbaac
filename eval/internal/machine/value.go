package machine

import (
	"unsafe"

	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// A value is what a register of the machine holds. Integers, booleans and most
// sums need no cell, and neither does casting a function: only its tag changes.
type value struct {
	tag    *tag
	number int64
	cell   *cell // the components of data; the captured variables and early arguments of a function
}

// A cell is the first of some slots that were allocated together. Their number is
// in the tag, since a slice's header would make each pair two thirds larger.
type cell value

const valueBytes = 24

func newCell(size int) *cell {
	switch size {
	case 0:
		return nil
	case 2: // faster than make
		return (*cell)(&new([2]value)[0])
	}
	return (*cell)(&make([]value, size)[0])
}

func (c *cell) slots(size int) []value { return unsafe.Slice((*value)(c), size) }

func (v *value) slots() []value { return v.cell.slots(v.tag.size) }

// A tag is shared by all the values that were made at one place and have been
// through the same casts. Its evidence has "?" for the parts that the value's
// cell holds, since those have tags of their own.
type tag struct {
	lazyEvidence
	id   uint32
	size int // of the cell

	head   types.Head
	usable kind // or noKind, once the value has met any

	layout      *layout                // of a pair, a sum or a record
	constructor *typecheck.Constructor // of a value of a data type, whose cell holds its fields

	// Of an injection without a cell, the two tags that this one joins (sums.go).
	sum, content *tag
	lastJoined   *tag // that had this one as its sum

	function *function
	supplied int         // the arguments that the function has been given so far
	call     *callChecks // worked out at the first call
}

// A kind is a head, or a number beyond those for each data type. So one comparison
// decides a cast to Int, to ? -> ? or to List.
type kind uint32

const noKind = kind(gradual.UnknownHead)

// A layout says which part of a data value each slot holds.
type layout struct {
	slots  shape.Children[int] // in order; each has the index of its subterm in the source
	isLeft bool                // of a sum
}

// callChecks are the casts that a function's evidence puts around a call.
type callChecks struct {
	argument, result *cast // nil if there is nothing to check
	ownDomain        bool  // no cast has changed what the function accepts
}

// A lazyEvidence is built when first needed. Most never is, and it can be as
// large as its type.
type lazyEvidence struct {
	build func() gradual.Evidence
	built gradual.Evidence
}

func (l *lazyEvidence) evidence() gradual.Evidence {
	if l.build != nil {
		l.built, l.build = l.build(), nil
	}
	return l.built
}

// A Value is the result of an item.
type Value = value

// View shows the top of a value, for printing.
func View(v value) shape.ValueView[value] {
	view := shape.ValueView[value]{Head: v.tag.head, Number: v.number}
	if v.tag.head == types.DataHead {
		view.Constructor, view.Children = v.tag.constructor.Name.Text, shape.Positional(v.slots())
	} else if v.tag.head == types.SumHead {
		view.Children = shape.Children[value]{{Part: v.tag.layout.slots[0].Part, Value: v.content()}}
	} else if v.tag.layout != nil {
		for i, slot := range v.tag.layout.slots {
			view.Children = append(view.Children, shape.Child[value]{Part: slot.Part, Value: v.slots()[i]})
		}
	}
	return view
}

func newLayout(parts []types.Part) *layout {
	l := &layout{isLeft: len(parts) == 1 && parts[0] == types.Left}
	for i, p := range parts {
		l.slots = append(l.slots, shape.Child[int]{Part: p, Value: i})
	}
	l.slots.Sort()
	return l
}
