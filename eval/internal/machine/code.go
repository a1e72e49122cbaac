package machine

import (
	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/internal/arith"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// An opcode is an operation of the machine. Below, a, b and c are the registers
// that an instruction names, and k is its constant.
type opcode uint8

const (
	opMove     opcode = iota // a = b
	opConstant               // a = k
	opGlobal                 // a = the kth global
	opCaptured               // a = the kth captured variable

	opAdd         // a = b + c
	opAddConstant // a = b + k
	opArithmetic  // a = b - c, b * c, b / c or b % c
	opCompare     // a = whether b and c are in the ordering

	opJump           // go to target
	opJumpIf         // … if b and c are in the ordering
	opJumpIfConstant // … if b and k are in the ordering
	opCase           // a = what the sum b holds, and go to target if that is its right side
	opMatch          // a, a+1, … = the fields of b, and go to the arm for its constructor

	opCheck // cast a, which most likely passes
	opCast  // cast a

	opBuild     // a = a pair or a record made of a, a+1, …
	opConstruct // a = a value of a data type, with the fields a, a+1, …
	opInject    // a = inl b or inr b
	opSlot      // a = the kth component of b
	opField     // a = a field of b
	opClosure   // a = a function
	opCapture   // fill in the variables that the function a captures

	opCall       // a = b applied to a
	opCallDirect // a = a known function, whose closure is b, applied to a, a+1, …
	opReturn     // return a
)

type instruction struct {
	op       opcode
	ordering arith.Ordering
	isTail   bool // of a call
	precise  bool // of a call: the argument has been cast to a type without "?"
	a, b, c  int32
	target   int32 // of a jump
	k        int64
	tag      *tag  // of the value made
	cast     *cast // to apply; for a tail call, to leave pending
	function *function
	site     *site
}

// A site is what an instruction needs only now and then.
type site struct {
	at         source.Span
	arithmetic func(a, b int64) (int64, bool)
	field      types.Part
	layout     *layout   // the last that opField met; the field's slot in it is k
	arms       *armTable // of opMatch
}

const noRegister = -1

// A function is a compiled chain of lambdas, \x. \y. e. Given all its arguments
// at once, it makes no closure for the inner ones. A constructor that is not given
// all its fields at once is a function too, with no lambdas.
type function struct {
	lambdas  []*typecheck.Derivation
	tags     []*tag // of the function with 0, 1, … arguments supplied
	captures []location
	code     []instruction
	size     int   // registers; the arguments come first
	fuel     int64 // that each argument takes
}

// Each early argument copies those before it, so long chains are cut.
const maxArity = 8

// A location is where a variable is, for the function being compiled.
type location struct {
	captured bool
	index    int32
}

func (m *Machine) newFunction(lambda *typecheck.Derivation) *function {
	f := &function{fuel: 1}
	for d := lambda; is[*syntax.Lambda](d) && len(f.lambdas) < maxArity; d = uncast(d.Premises[0]) {
		t := m.ownTag(d)
		t.function, t.supplied = f, len(f.lambdas)
		f.lambdas, f.tags = append(f.lambdas, d), append(f.tags, t)
	}
	return f
}

func (f *function) parameter(i int) *typecheck.Assumption { return f.lambdas[i].Premises[0].Context }

func (m *Machine) ownTag(d *typecheck.Derivation) *tag {
	return m.newTag(d.Type, func() gradual.Evidence { return casts.Own(gradual.NewEvidence, d) })
}

// castFor returns the cast that a term's context asks for, or nil.
func (m *Machine) castFor(d *typecheck.Derivation) *cast {
	if !casts.Needed(d) {
		return nil
	}
	build := func() gradual.Evidence { return gradual.NewEvidence(d.Cast.To, d.Cast.Origin) }
	if d.Cast.To.Size() <= 3 { // small enough to be ground
		return m.castOf(build())
	}
	return &cast{lazyEvidence: lazyEvidence{build: build}, id: m.nextID()}
}

func is[Form syntax.Expr](d *typecheck.Derivation) bool {
	_, ok := d.Term.(Form)
	return ok
}

// uncast looks through the ascriptions around a term that need no code.
func uncast(d *typecheck.Derivation) *typecheck.Derivation {
	for is[*syntax.Ascribe](d) && !casts.Needed(d.Premises[0]) {
		d = d.Premises[0]
	}
	return d
}
