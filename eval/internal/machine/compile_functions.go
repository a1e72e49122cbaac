package machine

import (
	"slices"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// bind compiles the definitions of a let or a let rec.
func (c *compiler) bind(let derivation, recursive bool) {
	names, first := casts.BoundBy(let), c.free
	for i, name := range names {
		c.machine.noteFunction(name, let.Premises[i])
		c.variables[name] = location{index: first + int32(i)}
	}
	for i, name := range names {
		c.pushBound(name, let.Premises[i])
	}
	if recursive { // only now do all the closures exist
		for i, name := range names {
			c.emit(instruction{op: opCapture, a: first + int32(i), function: c.machine.functions[name]}, let)
		}
	}
}

func (c *compiler) pushBound(name *typecheck.Assumption, bound derivation) int32 {
	if f := c.machine.functions[name]; f != nil {
		return c.closure(f)
	}
	return c.push(bound)
}

func (c *compiler) closure(f *function) int32 {
	body := &compiler{machine: c.machine, outer: c, function: f, variables: map[*typecheck.Assumption]location{}, err: c.err}
	for i := range f.lambdas {
		body.variables[f.parameter(i)] = location{index: body.keep(int32(i))}
	}
	body.tail(f.lambdas[len(f.lambdas)-1].Premises[0], nil)
	for supplied, t := range f.tags {
		t.size = len(f.captures) + supplied
	}
	return c.emitAt(c.free, instruction{op: opClosure, function: f}, f.lambdas[0])
}

// call compiles an application, completing the given instruction.
func (c *compiler) call(d derivation, in instruction) int32 {
	top := c.free
	callee, arguments := c.directCall(d)
	if callee == nil {
		in.op, in.b, in.precise = opCall, c.operand(d.Premises[0]), d.Premises[1].Cast.To.IsPrecise()
		in.a = c.push(d.Premises[1])
	} else {
		in.op, in.function, in.b = opCallDirect, c.machine.functions[callee.Refers], noRegister
		if _, global := c.machine.globalOf[callee.Refers]; !global {
			in.b = c.variable(callee)
		}
		in.a = c.free
		for _, argument := range arguments {
			c.push(argument)
		}
	}
	c.emit(in, d)
	if in.isTail {
		return in.a
	}
	return c.moveTo(top, in.a, d)
}

// directCall recognises a name that is bound to a lambda, applied to all its
// arguments at its own type. Such a call has no evidence to consult.
func (c *compiler) directCall(d derivation) (callee derivation, arguments []derivation) {
	for ; is[*syntax.App](d); d = uncast(d.Premises[0]) {
		if arguments = append(arguments, d.Premises[1]); len(arguments) > maxArity || casts.Needed(d.Premises[0]) {
			return nil, nil
		}
	}
	f := c.machine.functions[d.Refers]
	if f == nil || len(f.lambdas) != len(arguments) {
		return nil, nil
	}
	slices.Reverse(arguments)
	for i, argument := range arguments {
		if !gradual.Equal(argument.Cast.To, f.parameter(i).Type) {
			return nil, nil
		}
	}
	return d, arguments
}
