package machine

import (
	"slices"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A value of a data type is a cell of its fields, under a tag that has its
// constructor. The fields are cast when it is built, so no later cast looks inside.

// construction recognises a constructor that is applied to all its fields at once.
func construction(d derivation) (name derivation, fields []derivation) {
	if d.Type.Head() != types.DataHead {
		return nil, nil
	}
	for ; is[*syntax.App](d); d = d.Premises[0] {
		fields = append(fields, d.Premises[1])
	}
	constructor := casts.ConstructorOf(d)
	if constructor == nil || len(constructor.Fields) != len(fields) {
		return nil, nil
	}
	slices.Reverse(fields)
	return d, fields
}

func (c *compiler) construct(name derivation, fields []derivation, d derivation) int32 {
	top := c.free
	for _, field := range fields {
		c.push(field)
	}
	in := instruction{op: opConstruct, tag: c.machine.constructedTag(name)}
	if len(fields) == 0 {
		in.op = opConstant
	}
	return c.emitAt(top, in, d)
}

func (m *Machine) constructedTag(name derivation) *tag {
	constructor := casts.ConstructorOf(name)
	made := m.stageTag(name, constructor.Of.Type, len(constructor.Fields))
	made.constructor = constructor
	return made
}

// stageTag is for a constructor that has been given some fields, and so has the given type.
func (m *Machine) stageTag(name derivation, of gradual.Type, supplied int) *tag {
	made := m.newTag(of, func() gradual.Evidence { return casts.Constructed(gradual.NewEvidence, name, supplied) })
	made.size = supplied
	return made
}

// constructorFunction compiles any other use of a constructor.
func (c *compiler) constructorFunction(name derivation) int32 {
	f, at := &function{size: len(casts.ConstructorOf(name).Fields)}, &site{at: name.Term.Span()}
	for supplied := range f.size {
		t := c.machine.stageTag(name, gradual.Ground(types.Dom), supplied)
		t.function, t.supplied, f.tags = f, supplied, append(f.tags, t)
	}
	f.code = []instruction{{op: opConstruct, tag: c.machine.constructedTag(name), site: at}, {op: opReturn, site: at}}
	return c.emitAt(c.free, instruction{op: opConstant, tag: f.tags[0]}, name)
}

func (c *compiler) match(d derivation, k continuation) {
	top := c.free
	arms := make([]arm, len(d.Arms[0].Of.Constructors))
	c.emit(instruction{op: opMatch, a: top, b: c.operand(d.Premises[0]), site: &site{arms: arms}}, d)
	for i, constructor := range d.Arms {
		bound := casts.BoundIn(d, 1+i)
		entry := arm{target: int32(len(c.function.code)), fields: int32(len(bound))}
		if constructor != nil {
			arms[constructor.Index] = entry
		}
		for j := 0; constructor == nil && j < len(arms); j++ {
			if arms[j] == (arm{}) {
				arms[j] = entry
			}
		}
		c.free = top
		for _, x := range bound {
			c.variables[x] = location{index: c.keep(c.free)}
		}
		k.subterm(d.Premises[1+i])
	}
}
