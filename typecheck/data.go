package typecheck

import (
	"cmp"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/internal/hint"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A DataType is a declared type with its constructors.
type DataType struct {
	Name         syntax.Name
	Type         gradual.Type
	Constructors []*Constructor

	shadows *DataType // the one before it with the same name
}

// A Constructor is one way to make a value of a data type.
type Constructor struct {
	Name   syntax.Name
	Of     *DataType
	Index  int // among the constructors of that type
	Fields []Field
	Type   gradual.Type // of its name: a function from the fields to the data type

	misstated bool // the type of a field has an error
	standIn   bool // its item has the name twice
}

// A Field is the type of one argument of a constructor.
type Field struct {
	Type   gradual.Type
	Origin Origin
}

// declare brings the types of an item into scope, and then their constructors. So
// a field can mention any of the types.
func (c *checker[T]) declare(item *syntax.Data) {
	first, seen := len(c.declared), map[string]source.Span{}
	for _, def := range item.Defs {
		name := types.Name{Text: def.Name.Text}
		declared := &DataType{Name: def.Name, shadows: c.findDataType(name.Text)}
		if declared.shadows != nil {
			name.Earlier = declared.shadows.Type.Name().Earlier + 1
		}
		declared.Type, c.declared = gradual.Data(name), append(c.declared, declared)
		enter(&c.scope.dataTypes, name.Text, declared)
		if c.isFirst(seen, def.Name, "type") {
			c.scope.defineAlias(name.Text, alias{meaning: declared.Type})
		} else {
			c.scope.defineAlias(name.Text, alias{standIn: true})
		}
	}
	clear(seen)
	for i, def := range item.Defs {
		for _, variant := range def.Variants {
			c.declareConstructor(c.declared[first+i], variant, c.isFirst(seen, variant.Name, "constructor"))
		}
	}
}

// isFirst reports a name that its item has declared already.
func (env *environment) isFirst(seen map[string]source.Span, name syntax.Name, kind string) bool {
	first, twice := seen[name.Text]
	if twice {
		env.report(source.Errorf(source.Scope, name.At, "the %s %s is declared twice in one item", kind, source.Quote(name.Text)).
			Notef(first, "it is first declared here"))
	} else {
		seen[name.Text] = name.At
	}
	return !twice
}

// declareConstructor gives C τ₁ … τₙ the type τ₁ -> … -> τₙ -> D.
func (c *checker[T]) declareConstructor(of *DataType, variant syntax.Variant, isFirst bool) {
	if !isFirst { // there is no telling which of the two a use means
		c.findConstructor(variant.Name.Text).standIn = true
		c.scope.define(&Assumption{Name: variant.Name, StandIn: true})
		return
	}
	guesses := c.guesses
	made := &Constructor{Name: variant.Name, Of: of, Index: len(of.Constructors)}
	for _, field := range variant.Fields {
		meaning, resolved := c.resolve(field)
		if _, expressible := c.fromGradual(meaning); !expressible {
			if c.guesses++; resolved {
				c.reportImprecise(field, variant.Name)
			}
		}
		made.Fields = append(made.Fields, Field{meaning, c.originOf(field, variant.Name)})
	}
	name := &Assumption{Name: variant.Name, Type: of.Type, StandIn: c.guesses > guesses, Constructor: made, origin: placeOf(variant.Name)}
	for _, field := range slices.Backward(made.Fields) {
		name.Type = gradual.Arrow(field.Type, name.Type)
		name.origin = Origin{&construction{Place: variant.Name.Place, head: types.ArrowHead, first: field.Origin, second: name.origin}}
	}
	of.Constructors = append(of.Constructors, made)
	made.Type, made.misstated = name.Type, name.StandIn
	enter(&c.scope.constructors, variant.Name.Text, made)
	c.scope.define(name)
}

// A coverage is how the arms of a case share out the constructors of its data type.
type coverage struct {
	of      *DataType      // as the first arm decides; nil if it cannot
	arms    []*Constructor // nil for "_" and for a name that is no constructor
	covered map[*Constructor]source.Span
}

// cover is the side condition that the arms have each constructor of one data type
// once, with a name for each field, unless a last "_" takes the rest.
func (r *rule[T]) cover(e *syntax.Match) coverage {
	c := coverage{arms: make([]*Constructor, len(e.Arms)), covered: map[*Constructor]source.Span{}}
	complete := true // no arm has an error that may be why a constructor is missing
	own := cmp.Or(r.swallowed[e], len(e.Arms))
	for i, arm := range e.Arms {
		if arm.IsWildcard() && i > 0 && i == own-1 {
			continue
		}
		found := r.findConstructor(arm.Constructor.Text)
		if c.arms[i] = found; i == 0 && found != nil && !found.standIn {
			c.of = found.Of
		}
		_, repeated := c.covered[found]
		switch {
		case i >= own, found == nil && r.isStandIn(arm.Constructor.Text), found != nil && found.standIn:
			r.unfounded, complete = true, false
		case found == nil:
			r.fail(r.unknownConstructor(e, i))
			complete = false
		case c.of != nil && found.Of != c.of:
			r.fail(r.foreignArm(e, arm, found.Of, c.of))
			complete = false
		case repeated:
			r.fail(r.repeatedArm(e, arm, c.covered[found]))
			complete = false
		default:
			c.covered[found] = arm.Constructor.At
			if r.unfounded = r.unfounded || found.misstated; len(arm.Names) != len(found.Fields) {
				r.fail(r.wrongNames(arm, found))
			}
		}
	}
	if complete && !e.Arms[len(e.Arms)-1].IsWildcard() && len(c.covered) < len(c.of.Constructors) {
		r.fail(r.missingArms(e, c))
	}
	if r.derivation != nil {
		r.derivation.Arms = c.arms
	}
	return c
}

// isStandIn reports whether an item that could not be read may have declared a name.
func (env *environment) isStandIn(name string) bool {
	found := env.find(name)
	return found != nil && found.StandIn && env.locals[name] == nil
}

// needs is the data type that the arms decide on, if they do.
func (r *rule[T]) needs(e *syntax.Match, c coverage) sourced[T] {
	if c.of == nil {
		return sourced[T]{}
	}
	t, _ := r.fromGradual(c.of.Type)
	return sourced[T]{typ: t, origin: placeOf(e.Arms[0].Constructor)}
}

// arm is Γ, xᵢ : τᵢ ⊢ body, where the τᵢ are the fields of the constructor.
func (r *rule[T]) arm(arm syntax.Arm, of *Constructor) judgement[T] {
	outer := r.context
	for i, name := range arm.Names {
		bound := &Assumption{Name: name, StandIn: true}
		if of != nil && !of.standIn && len(of.Fields) == len(arm.Names) {
			bound.Type, bound.origin, bound.StandIn = of.Fields[i].Type, of.Fields[i].Origin, of.misstated
		}
		r.assume(bound)
		r.watchBinder(name, hint.NoNesting)
	}
	body := r.premise(arm.Body)
	r.retract(outer)
	return body
}
