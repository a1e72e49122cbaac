package machine

import (
	"example.com/agt/eval/internal/blame"
	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/internal/arith"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

type derivation = *typecheck.Derivation

// A compiler writes the code of one function. Registers are used as a stack: a
// term leaves its value in the first free one, and a callee's registers begin
// at its first argument.
type compiler struct {
	machine   *Machine
	outer     *compiler
	function  *function
	variables map[*typecheck.Assumption]location
	free      int32 // the first free register
	err       *error
}

func (m *Machine) compileItem(item typecheck.Item) (main *function, err error) {
	c := &compiler{machine: m, function: new(function), variables: map[*typecheck.Assumption]location{}, err: &err}
	c.emit(instruction{op: opReturn, a: c.pushBound(item.Defines, item.Derivation)}, item.Derivation)
	return c.function, err
}

func (c *compiler) emit(in instruction, d derivation) int {
	if in.site == nil {
		in.site = new(site)
	}
	in.site.at = d.Term.Span()
	c.function.code = append(c.function.code, in)
	return len(c.function.code) - 1
}

// emitAt writes an instruction whose result goes to the register a, and frees those above.
func (c *compiler) emitAt(a int32, in instruction, d derivation) int32 {
	in.a = a
	c.emit(in, d)
	return c.keep(a)
}

func (c *compiler) keep(register int32) int32 {
	c.free = register + 1
	c.function.size = max(c.function.size, int(c.free))
	return register
}

// locate finds a local variable, capturing it from the enclosing functions if need be.
func (c *compiler) locate(x *typecheck.Assumption) (location, bool) {
	if found, ok := c.variables[x]; ok || c.outer == nil {
		return found, ok
	}
	outside, ok := c.outer.locate(x)
	if ok {
		c.variables[x] = location{captured: true, index: int32(len(c.function.captures))}
		c.function.captures = append(c.function.captures, outside)
	}
	return c.variables[x], ok
}

// push compiles a term, with the cast that its context asks for, into a new register.
func (c *compiler) push(d derivation) int32 {
	top := c.free
	return c.moveTo(top, c.operand(d), d)
}

func (c *compiler) moveTo(target, register int32, d derivation) int32 {
	if register != target {
		c.emit(instruction{op: opMove, a: target, b: register}, d)
	}
	return c.keep(target)
}

// operand is push, but leaves a variable where it is.
func (c *compiler) operand(d derivation) int32 {
	top, k := c.free, c.machine.castFor(d)
	register := c.uncastOperand(d)
	switch {
	case k == nil:
	case k.ground != noKind: // it changes nothing, so it can be done in place
		c.emit(instruction{op: opCheck, a: register, cast: k}, d)
	default:
		register = c.emitAt(c.moveTo(top, register, d), instruction{op: opCast, cast: k}, d)
	}
	return register
}

func (c *compiler) uncastOperand(d derivation) int32 {
	if name, fields := construction(d); name != nil {
		return c.construct(name, fields, d)
	}
	switch e := d.Term.(type) {
	case *syntax.Var:
		if casts.ConstructorOf(d) != nil {
			return c.constructorFunction(d)
		}
		return c.variable(d)
	case *syntax.Bool:
		return c.constant(arith.Bit(e.Value), d)
	case *syntax.Int:
		return c.constant(e.Value, d)
	case *syntax.Ascribe:
		return c.operand(d.Premises[0])
	case *syntax.Lambda:
		return c.closure(c.machine.newFunction(d))
	case *syntax.App:
		return c.call(d, instruction{})
	case *syntax.Unary:
		return c.unary(d, e.Op)
	case *syntax.Binary:
		if !e.Op.IsLogical() {
			return c.binary(d, e.Op)
		}
	case *syntax.Pair, *syntax.Record, *syntax.Inject:
		return c.build(d)
	case *syntax.Project:
		return c.project(d, e.Part)
	}
	return c.pushControl(d)
}

func (c *compiler) variable(d derivation) int32 {
	if index, global := c.machine.globalOf[d.Refers]; global {
		return c.emitAt(c.free, instruction{op: opGlobal, k: int64(index)}, d)
	}
	found, ok := c.locate(d.Refers)
	switch {
	case !ok:
		*c.err = blame.ErrNotRun
	case found.captured:
		return c.emitAt(c.free, instruction{op: opCaptured, k: int64(found.index)}, d)
	}
	return found.index
}

func (c *compiler) constant(k int64, d derivation) int32 {
	return c.emitAt(c.free, instruction{op: opConstant, k: k, tag: c.machine.ownTag(d)}, d)
}

// unary compiles -e as 0 - e, and not e as false == e.
func (c *compiler) unary(d derivation, op syntax.Op) int32 {
	zero := c.constant(0, d)
	in := instruction{op: opArithmetic, site: &site{arithmetic: arith.Subtract}, b: zero, c: c.operand(d.Premises[0]), tag: c.machine.ownTag(d)}
	if op == syntax.Not {
		in.op, in.ordering = opCompare, arith.Equal
	}
	return c.emitAt(zero, in, d)
}

func (c *compiler) binary(d derivation, op syntax.Op) int32 {
	top := c.free
	in := instruction{op: opArithmetic, site: &site{arithmetic: arith.Operators[string(op)]}, b: c.operand(d.Premises[0]), tag: c.machine.ownTag(d)}
	literal, constant := d.Premises[1].Term.(*syntax.Int)
	switch {
	case constant && op == syntax.Add:
		in.op, in.k = opAddConstant, literal.Value
	case constant && op == syntax.Sub:
		in.op, in.k = opAddConstant, -literal.Value
	case op == syntax.Add:
		in.op, in.c = opAdd, c.operand(d.Premises[1])
	case op.IsComparison():
		in.op, in.ordering, in.c = opCompare, arith.Orderings[string(op)], c.operand(d.Premises[1])
	default:
		in.c = c.operand(d.Premises[1])
	}
	return c.emitAt(top, in, d)
}

func (c *compiler) build(d derivation) int32 {
	top := c.free
	made := c.machine.newTag(d.Type, func() gradual.Evidence { return casts.Bare(gradual.NewEvidence, d.Term) })
	made.layout, made.size = newLayout(casts.Components(d.Term)), len(d.Premises)
	if is[*syntax.Inject](d) {
		return c.emitAt(top, instruction{op: opInject, b: c.operand(d.Premises[0]), tag: made}, d)
	}
	for _, component := range d.Premises {
		c.push(component)
	}
	return c.emitAt(top, instruction{op: opBuild, tag: made}, d)
}

func (c *compiler) project(d derivation, p types.Part) int32 {
	top := c.free
	in := instruction{op: opSlot, b: c.operand(d.Premises[0]), k: arith.Bit(p == types.Snd)}
	if p.Head() == types.RecordHead {
		in.op, in.site = opField, &site{field: p}
	}
	return c.emitAt(top, in, d)
}
