package reduce

import (
	"example.com/agt/internal/shape"
	"example.com/agt/source"
)

// An environment has what has been substituted for some variables, innermost first. Its keys
// fall along the list. With a second link that skips ahead, as in a skew-binary list, a search
// takes logarithmic time. The empty environment is nil.
type environment struct {
	key  int // 0 in one that only has types
	term term

	outer, skip *environment
	length      int32

	seen  uint32
	types *typeEnvironment
}

type typeEnvironment struct {
	typeBinding
	done     shape.Memo[*tree, *tree]
	evidence recent[evidence, evidence]
}

type typeBinding struct {
	atom, typ *tree
	outer     *typeEnvironment
}

func (e *environment) len() int32 {
	if e == nil {
		return 0
	}
	return e.length
}

func (e *environment) find(key int) *term {
	for e != nil && e.key > key {
		if e.skip != nil && e.skip.key >= key {
			e = e.skip
		} else {
			e = e.outer
		}
	}
	if e == nil || e.key != key {
		return nil
	}
	return &e.term
}

func (m *machine) bind(outer *environment, key int, t term) *environment {
	e := &environment{key: key, term: t, outer: outer, skip: outer, length: outer.len() + 1}
	if outer != nil {
		e.types = outer.types
		if next := outer.skip; next != nil && outer.length-next.length == next.length-next.skip.len() {
			e.skip = next.skip
		}
	}
	m.allocated += environmentBytes
	return e
}

func (e *environment) typeNames() *typeEnvironment {
	if e == nil {
		return nil
	}
	return e.types
}

func (e *environment) with(types *typeEnvironment) *environment {
	var bound environment
	if e != nil {
		bound = *e
	}
	bound.types = types
	return &bound
}

// bindType gives the same types for the same substitution, so that plans which assume them hold again.
func (m *machine) bindType(e *environment, atom, typ *tree) *environment {
	key := typeBinding{atom, typ, e.typeNames()}
	return e.with(m.typeEnvironments.get(key, func() *typeEnvironment { return &typeEnvironment{typeBinding: key} }))
}

// A recent remembers some results of a function. It starts over when it has many.
type recent[K comparable, V comparable] map[K]V

func (r *recent[K, V]) get(key K, compute func() V) V {
	const most = 1 << 10
	value, isKnown := (*r)[key]
	if !isKnown {
		if *r == nil || len(*r) == most {
			*r = recent[K, V]{}
		}
		value = compute()
		(*r)[key] = value
	}
	return value
}

// trimmed returns as much of an environment as some code needs. A term that is kept for later
// holds no more, or each closure of a loop would hold on to the one before.
func (m *machine) trimmed(e *environment, c *code) *environment {
	if e == nil || len(c.free) == int(e.length) || c.manyFree {
		return e
	}
	return m.rebuilt(e, c)
}

func (m *machine) rebuilt(e *environment, c *code) *environment {
	var needed *environment
	if c.usesTypeNames {
		needed = &environment{types: e.types}
	}
	for _, key := range c.free {
		if t := e.find(key); t != nil {
			needed = m.bind(needed, key, *t)
		}
	}
	return needed
}

// apply substitutes in a type.
func (e *typeEnvironment) apply(t *tree) *tree { return e.applyWithin(t.Size(), t) }

// applyWithin takes a part of a type of the given size. The innermost substitution that may change the
// part remembers it, so the forms under many binders share what their types have in common.
func (e *typeEnvironment) applyWithin(size int, t *tree) *tree {
	for ; e != nil && t.HasVariables(); e = e.outer {
		switch {
		case t.Form == e.atom.Form:
			return e.typ
		case len(t.Parts) > 0 && t.MayMention(e.atom):
			return e.done.DoPart(size, t.Size(), t, func() *tree {
				return t.Map(func(part *tree) *tree { return e.applyWithin(t.Size(), part) })
			})
		}
	}
	return t
}

func (e *environment) hasTypes() bool { return e != nil && e.types != nil }

// instantiate makes an environment's substitutions in evidence.
func (m *machine) instantiate(e evidence, env *environment) evidence {
	if !e.HasVariables() {
		return e
	}
	return m.instantiated(e, env)
}

func (m *machine) instantiated(e evidence, env *environment) evidence {
	if !env.hasTypes() {
		return e
	}
	made := env.types.evidence.get(e, func() evidence { return m.Order.Substitute(e, env.types.apply) })
	m.checkSize(made.Size())
	return made
}

// instantiateType does the same in a type, which may be nil.
func (m *machine) instantiateType(t *tree, env *environment) *tree {
	if t == nil || !env.hasTypes() {
		return t
	}
	t = env.types.apply(t)
	m.checkSize(t.Size())
	return t
}

func (m *machine) checkSize(nodes int) {
	if nodes > source.MaxNodes && m.err == nil {
		m.err = source.Errorf(source.Limit, m.place, "the run makes a type of more than %d nodes", source.MaxNodes)
	}
}
