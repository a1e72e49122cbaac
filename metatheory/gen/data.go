package gen

import (
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// Declarations are two data types, D and E, for [Language.Declared]. A term is no
// place for a declaration, so a program is Item and then the term.
type Declarations struct {
	Item *syntax.Data

	variants []variant
}

// A variant's intended fields are what they will really hold. Its declaration may say less.
type variant struct {
	name               string
	of                 gradual.Type
	declared, intended []gradual.Type
}

var dataTypes = []gradual.Type{gradual.Data(types.Name{Text: "D"}), gradual.Data(types.Name{Text: "E"})}

func declare(variants []variant) *Declarations {
	d := &Declarations{Item: new(syntax.Data), variants: variants}
	for _, data := range dataTypes {
		def := syntax.DataDef{Name: syntax.Name{Text: data.Name().Text}}
		for _, v := range d.variantsOf(data) {
			written := syntax.Variant{Name: syntax.Name{Text: v.name}}
			for _, field := range v.declared {
				written.Fields = append(written.Fields, syntax.Annotation(field))
			}
			def.Variants = append(def.Variants, written)
		}
		d.Item.Defs = append(d.Item.Defs, def)
	}
	return d
}

func (d *Declarations) variantsOf(data gradual.Type) []variant {
	return slices.DeleteFunc(slices.Clone(d.variants), func(v variant) bool { return !gradual.Equal(v.of, data) })
}

// SmallDeclarations returns "type D = A | C and E = | G Bool", for small cases.
func SmallDeclarations() *Declarations {
	field := []gradual.Type{gradual.Bool}
	return declare([]variant{{name: "A", of: dataTypes[0]}, {name: "C", of: dataTypes[0]}, {"G", dataTypes[1], field, field}})
}

// Declarations generates data types that may mention themselves and each other.
func (l Language) Declarations() *rapid.Generator[*Declarations] {
	return generator(l, func(c *chooser) *Declarations {
		var variants []variant
		for i, names := range []string{"ACF", "GH"} {
			for j := range len(names) - c.below(2) {
				variants = append(variants, c.variant(names[j:j+1], dataTypes[i], j > 0))
			}
		}
		return declare(variants)
	})
}

// variant makes up fields. Those of a type's first constructor mention no data
// type, so that each type has a smallest value.
func (c *chooser) variant(name string, of gradual.Type, mayRecur bool) variant {
	v, fields := variant{name: name, of: of}, c.precise()
	if fields.Declared = nil; mayRecur {
		fields.Declared = new(Declarations)
	}
	for range pick(c, 0, 1, 1, 2, 2, 3) {
		field := fields.typ(c.below(2))
		if mayRecur && c.oneIn(3) {
			field = of
		} else if !inhabited(field) {
			field = gradual.Bool
		}
		v.intended, v.declared = append(v.intended, field), append(v.declared, c.loosen(field, 4))
	}
	return v
}

// Family returns the shallow types over the data types, for the laws about types.
func (d *Declarations) Family() Family {
	all := trees(types.ArrowHead, append([]gradual.Type{gradual.None, gradual.Any, gradual.Unknown}, dataTypes...), 1)
	return family("types with two data types of depth ≤ 1", all, all)
}

func (v variant) variable() variable {
	return variable{v.name, arrows(v.declared, v.of), arrows(v.intended, v.of)}
}

// construct applies a constructor to all its fields. Now and then it goes through a
// cast first, as any variable does.
func (b builder) construct(goal gradual.Type, size int) Typed {
	variants := b.Declared.variantsOf(goal)
	v := variants[0]
	if !b.shallow {
		v = pick(b.chooser, variants...)
	}
	b.shallow = size <= 0
	built := b.mention(v.variable())
	for _, field := range v.intended {
		built = b.applied(built, b.term(field, size/len(v.intended)))
	}
	return built
}

func (b builder) match(goal gradual.Type, size int) Typed {
	data := pick(b.chooser, dataTypes...)
	return b.arms(b.term(data, size/3), data, func(inner builder, _ int) Typed { return inner.term(goal, size/3) })
}

// arms takes apart a term that is meant to have a data type. The arms come in any
// order, and "_" may stand for the last few.
func (b builder) arms(operand Typed, data gradual.Type, body func(inner builder, names int) Typed) Typed {
	match, joined := &syntax.Match{Operand: b.fitting(operand, data).Term}, gradual.None
	for left := b.Declared.variantsOf(data); len(left) > 0; {
		next := b.below(len(left))
		v, inner := left[next], b
		if left = slices.Delete(left, next, next+1); len(match.Arms) > 0 && b.oneIn(4) {
			v, left = variant{name: "_"}, nil
		}
		arm := syntax.Arm{Constructor: syntax.Name{Text: v.name}, Names: make([]syntax.Name, len(v.declared))}
		for i := range arm.Names {
			inner, arm.Names[i] = inner.with(v.declared[i], v.intended[i])
		}
		t := body(inner, len(arm.Names))
		if arm.Body = t.Term; len(match.Arms) > 0 {
			t.Type = b.Operators.Join(joined, t.Type)
		}
		match.Arms, joined = append(match.Arms, arm), t.Type
	}
	return Typed{match, joined}
}

// observeData goes on with one field of whichever constructor t has.
func (b builder) observeData(t Typed, data gradual.Type) Typed {
	return b.arms(t, data, func(inner builder, names int) Typed {
		if names == 0 {
			return inner.introduce(gradual.Bool, 0)
		}
		field := inner.scope[len(inner.scope)-1-inner.below(min(names, len(inner.scope)))]
		inner.shallow = true
		return inner.observe(inner.mention(field), field.intended)
	})
}

// dataTerms lists the constructors, and each case that has its arms in the order
// declared, in reverse, or with "_" for all but the first.
func (en *enumerator) dataTerms(size, n int) (all []listed) {
	for _, v := range en.declared.variants {
		if size == 1 {
			all = append(all, listed{&syntax.Var{Name: v.name}, true})
		}
	}
	for _, data := range dataTypes {
		variants := en.declared.variantsOf(data)
		orders := [][]variant{variants}
		if len(variants) > 1 {
			reversed := slices.Clone(variants)
			slices.Reverse(reversed)
			orders = append(orders, reversed, []variant{variants[0], {name: "_"}})
		}
		for _, order := range orders {
			scopes, arms := []int{n}, make([]syntax.Arm, len(order))
			for i, v := range order {
				scopes, arms[i].Constructor.Text = append(scopes, n+len(v.declared)), v.name
				for j := range v.declared {
					arms[i].Names = append(arms[i].Names, variableName(n+j))
				}
			}
			all = append(all, en.combine(size-1, true, scopes, func(e []syntax.Expr) syntax.Expr {
				match := &syntax.Match{Operand: e[0], Arms: slices.Clone(arms)}
				for i := range arms {
					match.Arms[i].Body = e[1+i]
				}
				return match
			})...)
		}
	}
	return all
}
