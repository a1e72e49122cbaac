package gen

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// A scope lists what a term may mention, outermost first. What is hidden is left out.
type scope struct {
	variables []variable
	atoms     []Type

	// These count the binders, hidden or not.
	depth, typeDepth int
	// asked is the question that the nearest form around has for its subterm.
	asked typing.Question
}

type variable struct {
	name string
	typ  Type // its whole result
}

func (s scope) newest() variable { return s.variables[len(s.variables)-1] }

func (s scope) isNewestUsedIn(body *tree) bool {
	return body.First(func(t *tree) bool { return t.Is(notation.Variable) && t.Text == s.newest().name }) != nil
}

func (g *Generator) mention(v variable) typed { return typed{g.Grammar.NewVariable(v.name), v.typ} }

// enter adds to a scope what a form binds in one slot. The types are those that the solver gives for the names.
func (g *Generator) enter(s scope, f frame, slot int, types []Type) scope {
	for i, nameSlot := range f.form.BoundIn(slot) {
		name := f.parts[nameSlot]
		if name.IsType() {
			s.atoms = slices.DeleteFunc(slices.Clone(s.atoms), func(atom Type) bool { return atom.Text == name.Text })
			s.atoms = append(s.atoms, name)
			s.typeDepth++
		} else {
			s.variables = slices.DeleteFunc(slices.Clone(s.variables), func(v variable) bool { return v.name == name.Text })
			s.variables = append(s.variables, variable{name.Text, g.Named(types[i])})
			s.depth++
		}
	}
	return s
}

// canWrite reports whether each variable of a type is in scope.
func (s scope) canWrite(t Type) bool {
	can := true
	t.MapVariables(func(v Type) Type {
		can = can && slices.ContainsFunc(s.atoms, func(atom Type) bool { return atom.Form == v.Form })
		return v
	})
	return can
}
