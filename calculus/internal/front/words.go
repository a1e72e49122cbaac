package front

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/read"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/internal/outline"
	"example.com/agt/source"
)

// Words lists the tokens of a program. It knows labels and type variables in the terms that can be read.
func (c Calculus) Words(program *source.File) []outline.Word {
	all := read.WordsOf(c.definition.Grammar, program)
	g := c.definition.Grammar
	if len(g.TypeNames) == 0 && !g.HasRows() {
		return all
	}
	r := resolver{definition: c.definition, found: map[int]outline.Word{}, byTerms: map[string][]source.Span{}}
	aliases := map[string]*notation.Tree{}
	defined := notation.Defined{Type: func(name string) *notation.Tree { return aliases[name] }, Term: func(string) bool { return true }}
	for phrase := range g.Phrases(program, defined) {
		if phrase.Problem != nil {
			continue
		}
		r.visit(phrase.Tree)
		if phrase.Tree.IsType() {
			aliases[phrase.Name.Text()] = phrase.Tree.Form.Sort.Unknown // which has no words to visit again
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
	found      map[int]outline.Word // by offset

	// The binders around the place being visited, innermost last.
	byTerms map[string][]source.Span
	byTypes []source.Span
}

func (r *resolver) visit(t *notation.Tree) {
	outer := len(r.byTypes)
	for slot, part := range t.Parts {
		word := outline.Word{Span: part.Span, Kind: outline.TypeVariable}
		switch part.Form.Role {
		case notation.Label:
			word.Kind = outline.Label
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
		for _, name := range t.BoundIn(slot) {
			if name.Is(notation.TypeName) {
				outer := r.byTerms[name.Text]
				r.byTerms[name.Text] = append(outer, name.Span)
				defer func() { r.byTerms[name.Text] = outer }()
			}
		}
	}
	r.visit(t.Parts[slot])
}
