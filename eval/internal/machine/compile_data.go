package machine

import (
	"cmp"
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
	fields := len(constructor.Fields)
	made := m.newTag(constructor.Of.Type, func() gradual.Evidence { return casts.Constructed(gradual.NewEvidence, name, fields) })
	made.constructor, made.size = constructor, fields
	return made
}

// constructorFunction compiles any other use of a constructor.
func (c *compiler) constructorFunction(name derivation) int32 {
	f, at := &function{size: len(casts.ConstructorOf(name).Fields)}, &site{at: name.Term.Span()}
	build := func() gradual.Evidence { return casts.Constructed(gradual.NewEvidence, name, 0) }
	for supplied := range f.size {
		t := c.machine.newTag(name.Type, build)
		t.function, t.supplied, t.size, f.tags = f, supplied, supplied, append(f.tags, t)
		build = func() gradual.Evidence { return t.evidence().Part(types.Cod) }
	}
	f.code = []instruction{{op: opConstruct, tag: c.machine.constructedTag(name), site: at}, {op: opReturn, site: at}}
	return c.emitAt(c.free, instruction{op: opConstant, tag: f.tags[0]}, name)
}

// An armTable finds the arm for a constructor by its index. The first few indices
// are looked up directly; with a "_", there may be far more constructors than arms.
type armTable struct {
	first     []arm
	further   map[int]arm
	otherwise arm
}

type arm struct {
	target int32
	fields int32 // how many of them it binds
}

func (t *armTable) find(index int) arm {
	if index < len(t.first) {
		return t.first[index]
	}
	return cmp.Or(t.further[index], t.otherwise)
}

func (c *compiler) match(d derivation, k continuation) {
	top, table := c.free, &armTable{further: map[int]arm{}}
	c.emit(instruction{op: opMatch, a: top, b: c.operand(d.Premises[0]), site: &site{arms: table}}, d)
	for i, constructor := range d.Arms {
		bound := casts.BoundIn(d, 1+i)
		if entry := (arm{target: int32(len(c.function.code)), fields: int32(len(bound))}); constructor != nil {
			table.further[constructor.Index] = entry
		} else {
			table.otherwise = entry
		}
		c.free = top
		for _, x := range bound {
			c.variables[x] = location{index: c.keep(c.free)}
		}
		k.subterm(d.Premises[1+i])
	}
	const spare = 32
	for index := range min(len(d.Arms[0].Of.Constructors), len(d.Arms)+spare) {
		table.first = append(table.first, table.find(index))
		delete(table.further, index)
	}
}
