package machine

import (
	"example.com/agt/eval/internal/casts"
	"example.com/agt/internal/arith"
	"example.com/agt/syntax"
)

// A continuation compiles one way out of a branching term: either a subterm, or
// the boolean at which && or || stops early.
type continuation struct {
	subterm  func(d derivation)
	constant func(register int32)
}

// control compiles the forms that choose or bind, and leaves to the continuation
// the subterm that gives their value. That must end in a jump or a return.
func (c *compiler) control(d derivation, k continuation) {
	top := c.free
	switch e := d.Term.(type) {
	case *syntax.Let:
		c.bind(d, e.Binding.Rec)
		k.subterm(d.Premises[len(d.Premises)-1])
	case *syntax.If:
		otherwise := c.jumpIf(false, d.Premises[0])
		k.subterm(d.Premises[1])
		c.land(otherwise)
		c.free = top
		k.subterm(d.Premises[2])
	case *syntax.Binary:
		stopsAt := e.Op == syntax.Or
		early := c.jumpIf(stopsAt, d.Premises[0])
		k.subterm(d.Premises[1])
		c.land(early)
		c.free = top
		k.constant(c.constant(arith.Bit(stopsAt), d))
	case *syntax.Case:
		right := c.emit(instruction{op: opCase, a: top, b: c.operand(d.Premises[0])}, d)
		for i, branch := range d.Premises[1:] {
			if i > 0 {
				c.land([]int{right})
			}
			c.variables[branch.Context] = location{index: c.keep(top)}
			k.subterm(branch)
		}
	case *syntax.Match:
		c.match(d, k)
	default:
		panic(casts.Forgotten(e))
	}
}

func isControl(d derivation) bool {
	binary, ok := d.Term.(*syntax.Binary)
	return ok && binary.Op.IsLogical() || is[*syntax.Let](d) || is[*syntax.If](d) || is[*syntax.Case](d) || is[*syntax.Match](d)
}

// pushControl compiles such a form for its value.
func (c *compiler) pushControl(d derivation) int32 {
	top := c.free
	var exits []int
	leave := func(register int32) {
		c.moveTo(top, register, d)
		exits = append(exits, c.emit(instruction{op: opJump}, d))
	}
	c.control(d, continuation{func(branch derivation) { leave(c.operand(branch)) }, leave})
	c.land(exits)
	return c.keep(top)
}

// tail compiles a term whose value, after the casts of its context and then the
// outer one, is the function's. The casts are merged, so a call stays a tail call.
func (c *compiler) tail(d derivation, outer *cast) {
	pending := c.machine.merge(c.machine.castFor(d), outer)
	leave := func(register int32) { c.emit(instruction{op: opReturn, a: register, cast: pending}, d) }
	switch constructor, _ := construction(d); {
	case is[*syntax.Ascribe](d):
		c.tail(d.Premises[0], pending)
	case is[*syntax.App](d) && constructor == nil:
		// The call goes on to the return only if it just supplies an early argument.
		leave(c.call(d, instruction{isTail: true, cast: pending}))
	case isControl(d):
		c.control(d, continuation{func(branch derivation) { c.tail(branch, pending) }, leave})
	default:
		leave(c.uncastOperand(d))
	}
}

// jumpIf compiles a condition, and returns the jumps that it takes if its value
// is the wanted one.
func (c *compiler) jumpIf(wanted bool, d derivation) []int {
	top := c.free
	defer func() { c.free = top }()
	in := instruction{op: opJumpIfConstant, ordering: arith.Equal, k: 1}
	switch e := d.Term.(type) {
	case *syntax.Unary:
		return c.jumpIf(!wanted, d.Premises[0])
	case *syntax.Binary:
		if e.Op.IsLogical() {
			return c.jumpIfLogical(wanted, e.Op == syntax.Or, d)
		}
		in.ordering, in.b = arith.Orderings[string(e.Op)], c.operand(d.Premises[0])
		if literal, constant := d.Premises[1].Term.(*syntax.Int); constant {
			in.k = literal.Value
		} else {
			in.op, in.c = opJumpIf, c.operand(d.Premises[1])
		}
	default:
		in.b = c.operand(d)
	}
	if !wanted {
		in.ordering = in.ordering.Complement()
	}
	return []int{c.emit(in, d)}
}

func (c *compiler) jumpIfLogical(wanted, stopsAt bool, d derivation) []int {
	early := c.jumpIf(stopsAt, d.Premises[0])
	late := c.jumpIf(wanted, d.Premises[1])
	if wanted == stopsAt {
		return append(early, late...)
	}
	c.land(early)
	return late
}

// land makes the jumps go to the next instruction.
func (c *compiler) land(jumps []int) {
	for _, jump := range jumps {
		c.function.code[jump].target = int32(len(c.function.code))
	}
}
