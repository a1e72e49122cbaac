package typing

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/suggest"
	"example.com/agt/source"
)

func (c *Checker) unbound(variable *notation.Tree) Failure {
	candidates, asType := c.namesInScope(false), c.names[scoped{variable.Text, true}]
	return func() *source.Diagnostic {
		d := source.Errorf(source.Scope, variable.Span, "the name %s is not bound", source.Quote(variable.Text))
		if asType != nil {
			return d.Notef(asType.Name.Span, "here it is bound as a type variable, which cannot stand for a term")
		}
		return suggestName(d, variable, candidates)
	}
}

func (c *Checker) unboundType(variable Type) Failure {
	inScope, other, asTerm := c.namesInScope(true), c.names[scoped{variable.Text, true}], c.names[scoped{variable.Text, false}]
	return func() *source.Diagnostic {
		if other != nil {
			return source.Errorf(source.Scope, variable.Span, "%s is not bound as %s", source.Quote(variable.Text), c.Grammar.Noun(variable.Form.Sort)).
				Notef(other.Name.Span, "here it is bound as %s", c.Grammar.Noun(other.Type.Form.Sort))
		}
		d := source.Errorf(source.Scope, variable.Span, "the type variable %s is not bound", source.Quote(variable.Text))
		if asTerm != nil {
			return d.Notef(asTerm.Name.Span, "here it is bound as the name of a term, which a type cannot mention")
		}
		if len(variable.Text) == 1 { // any other letter is near
			return d
		}
		return suggestName(d, variable, func(yield func(string) bool) {
			for _, f := range variable.Form.Sort.Forms {
				if f.Role == notation.Declared && len(f.Items) == 1 && !yield(f.Items[0].Text) {
					return
				}
			}
			inScope(yield)
		})
	}
}

// namesInScope lists those of terms or those of types, for a guess at what was meant.
func (c *Checker) namesInScope(ofTypes bool) iter.Seq[string] {
	const suggestions = 100 // each looks at the whole scope
	innermost, worthGuessing := c.innermost, len(c.Failures) < suggestions
	return func(yield func(string) bool) {
		for a := innermost; worthGuessing && a != nil; a = a.Outer {
			if a.IsTypeName() == ofTypes && !yield(a.Name.Text) {
				return
			}
		}
	}
}

func suggestName(d *source.Diagnostic, name *notation.Tree, candidates iter.Seq[string]) *source.Diagnostic {
	if near := suggest.Nearest(name.Text, candidates); near != "" {
		d.Fix("did you mean "+source.Quote(near)+"?", source.Edit{Span: name.Span, Text: near})
	}
	return d
}

// notePrimes says where a type variable is bound if a message gives it a prime that the program does not.
func notePrimes(d *source.Diagnostic, scope *Assumption) *source.Diagnostic {
	if !strings.Contains(d.Message, "'") {
		return d
	}
	words := strings.FieldsFunc(d.Message, func(r rune) bool { return r != '\'' && !unicode.IsLetter(r) && !unicode.IsNumber(r) })
	for a := scope; a != nil; a = a.Outer {
		if a.IsTypeName() && a.Type.Text != a.Name.Text && slices.Contains(words, a.Type.Text) {
			d.Notef(a.Name.Span, "%s is this %s, which is not the one further out", source.Quote(a.Type.Text), source.Quote(a.Name.Text))
		}
	}
	return d
}
