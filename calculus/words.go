package calculus

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A Word is a token of a text, as an editor needs it.
type Word struct {
	Span source.Span
	Kind PieceKind

	// Declared is the place in the calculus file of a metavariable's root, or of the first
	// form that has a token. For a type variable in a program it is the name that binds it, if
	// there is one. A label in a row declares itself.
	Declared source.Span
}

// Words lists the tokens of a calculus file, as far as it can be read. It may have faults.
func Words(file *source.File) []Word {
	definition, _ := rules.Read(file)
	return words(definition.Words())
}

// Words lists the tokens of a program. It knows labels and type variables in the terms that can be read.
func (c *Calculus) Words(program *source.File) []Word {
	all := words(c.definition.WordsOf(program))
	g := c.definition.Grammar
	if len(g.TypeNames) == 0 && len(g.Label.Roots) == 0 {
		return all
	}
	r := resolver{definition: c.definition, found: map[int]Word{}, byTerms: map[string][]source.Span{}}
	for term, problem := range g.Terms(program) {
		if problem == nil {
			r.visit(term)
		}
	}
	for i, w := range all {
		if resolved, ok := r.found[w.Span.Start]; ok {
			all[i] = resolved
		}
	}
	return all
}

// A resolver finds the labels of a program, and the binder of each type variable.
type resolver struct {
	definition *rules.Definition
	found      map[int]Word // by offset

	// The binders around the place being visited, innermost last.
	byTerms map[string][]source.Span
	byTypes []source.Span
}

func (r *resolver) visit(t *notation.Tree) {
	outer := len(r.byTypes)
	for slot, part := range t.Parts {
		word := Word{Span: part.Span, Kind: TypeVariable}
		switch part.Form.Role {
		case notation.Label:
			word.Kind = Label
			if declared, _ := t.Form.DeclaredSlot(slot); t.Form.InEntry(declared) {
				word.Declared = part.Span
			}
		case notation.TypeName:
			word.Declared = part.Span
		case notation.Hint:
			word.Declared, r.byTypes = part.Span, append(r.byTypes, part.Span)
		case notation.Bound:
			word.Declared = r.byTypes[len(r.byTypes)-1-int(part.Number)]
		case notation.TypeVariable:
			if binders := r.byTerms[part.Text]; len(binders) > 0 {
				word.Declared = binders[len(binders)-1]
			}
		default:
			r.visitSlot(t, slot)
			continue
		}
		r.found[part.Span.Start] = word
	}
	r.byTypes = r.byTypes[:outer]
}

// visitSlot visits a part of t, under the type variables that t's rule binds in it.
func (r *resolver) visitSlot(t *notation.Tree, slot int) {
	if t.Form.Slots[slot] == r.definition.Grammar.Term {
		for _, nameSlot := range r.definition.Binds(t.Form, slot) {
			if name := t.Parts[nameSlot]; name.Is(notation.TypeName) {
				outer := r.byTerms[name.Text]
				r.byTerms[name.Text] = append(outer, name.Span)
				defer func() { r.byTerms[name.Text] = outer }()
			}
		}
	}
	r.visit(t.Parts[slot])
}

func words(found []rules.Word) []Word {
	exported := make([]Word, len(found))
	for i, w := range found {
		kind := Sign
		switch {
		case w.Keyword:
			kind = Keyword
		case w.Meta:
			kind = Metavariable
		case w.Declared.File != nil:
			kind = Token
		case w.Class == notation.Word:
			kind = Name
		case w.Class == notation.Digits:
			kind = Number
		}
		exported[i] = Word{w.Span, kind, w.Declared}
	}
	return exported
}
