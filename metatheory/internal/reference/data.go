package reference

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A variant is a constructor as it was declared.
type variant struct {
	name     string
	of       gradual.Type
	siblings int    // how many constructors that type has
	fields   []link // each with the place of its annotation
}

func (v *variant) typeAfter(supplied int) gradual.Type {
	if supplied == len(v.fields) {
		return v.of
	}
	return gradual.Arrow(v.fields[supplied].typ, v.typeAfter(supplied+1))
}

// declare brings an item's types into scope, and returns their constructors.
func (c *checker) declare(item *syntax.Data) (declared []*variant) {
	for _, def := range item.Defs {
		c.aliases[def.Name.Text] = gradual.Data(types.Name{Text: def.Name.Text, Earlier: c.declared[def.Name.Text]})
		c.declared[def.Name.Text]++
	}
	for _, def := range item.Defs {
		for _, written := range def.Variants {
			v := &variant{name: written.Name.Text, of: c.aliases[def.Name.Text], siblings: len(def.Variants)}
			for _, field := range written.Fields {
				v.fields = append(v.fields, link{c.meaning(field), field.Span()})
			}
			c.variants[v.name], declared = v, append(declared, v)
		}
	}
	return declared
}

// chainAfter is what a constructor starts with, once it has some of its fields. It is
// that of a lambda for each field, around the data type.
func (v *variant) chainAfter(supplied int, at source.Span) []link {
	if supplied == len(v.fields) {
		return []link{{v.of, at}}
	}
	field := v.fields[supplied]
	chain := []link{{gradual.Ground(types.Dom), at}, {gradual.Arrow(field.typ, gradual.Unknown), field.origin}}
	for _, l := range v.chainAfter(supplied+1, at) {
		chain = append(chain, link{gradual.Arrow(gradual.Unknown, l.typ), l.origin})
	}
	return chain
}

// with is the constructor applied to some fields. Each is cast as any argument is.
func (v *variant) with(fields []*value, at source.Span) *value {
	made := &value{head: types.DataHead, variant: v, parts: shape.Positional(fields), chain: v.chainAfter(len(fields), at)}
	if len(fields) < len(v.fields) {
		made.head, made.parts = types.ArrowHead, nil
		made.call = func(field *value) *value {
			if field == nil {
				return nil
			}
			return v.with(append(slices.Clip(fields), field), at)
		}
	}
	return made
}

// armFor finds by name the arm that a value takes, and binds its fields.
func armFor(e *syntax.Match, v *value, s *scope) (int, *scope) {
	i := slices.IndexFunc(e.Arms, func(arm syntax.Arm) bool { return arm.Constructor.Text == v.variant.name || arm.IsWildcard() })
	for j, name := range e.Arms[i].Names {
		s = &scope{name.Text, v.parts[j].Value, s}
	}
	return i, s
}

func (c *checker) match(e *syntax.Match, context *assumptions) term {
	operand := c.term(e.Operand, context)
	if first := c.variants[e.Arms[0].Constructor.Text]; first != nil {
		operand = c.below(operand, first.of)
	}
	c.checkArms(e.Arms)
	var bodies []term
	var joined gradual.Type
	for i, arm := range e.Arms {
		inner, v := context, c.variants[arm.Constructor.Text]
		for j, name := range arm.Names {
			if inner = (&assumptions{name: name.Text, outer: inner}); v != nil && len(v.fields) == len(arm.Names) {
				inner.typ = v.fields[j].typ
			}
		}
		if bodies = append(bodies, c.term(arm.Body, inner)); i == 0 {
			joined = bodies[0].typ
		} else {
			joined = c.Join(joined, bodies[i].typ)
		}
	}
	return strict(joined, func(r *run, s *scope, v []*value) *value {
		i, s := armFor(e, v[0], s)
		return castTo(bodies[i], joined, e.At).eval(r, s)
	}, operand)
}

// checkArms counts one error for each wrong arm. Missing ones count only if every arm is in its place.
func (c *checker) checkArms(arms []syntax.Arm) {
	first, seen, misplaced := c.variants[arms[0].Constructor.Text], map[*variant]bool{}, false
	for i, arm := range arms {
		switch v := c.variants[arm.Constructor.Text]; {
		case arm.IsWildcard() && 0 < i && i == len(arms)-1:
			return
		case v == nil, seen[v], first != nil && !gradual.Equal(v.of, first.of):
			c.require(false)
			misplaced = true
		default:
			c.require(len(arm.Names) == len(v.fields))
			seen[v] = true
		}
	}
	c.require(misplaced || len(seen) == first.siblings)
}

// plainMatch checks, as a dynamic language would, that the value is of the type that the arms are for.
func (r *run) plainMatch(e *syntax.Match, s *scope) *value {
	v := r.tagged(types.DataHead, e.Operand, s)
	if r.failed != "" || !gradual.Equal(v.variant.of, r.variants[e.Arms[0].Constructor.Text].of) {
		return r.failing(source.Cast)
	}
	i, s := armFor(e, v, s)
	return r.plain(e.Arms[i].Body, s)
}
