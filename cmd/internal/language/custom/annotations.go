package custom

import (
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

// Annotations are the types written in any slot of any form.
func (l Language) Annotations(file *source.File, maxNodes int) (*language.Annotated, *source.Diagnostic) {
	asWritten := l.Calculus.Check(file, l.config(false))
	var annotations []language.Annotation
	nodes := 0
	for _, item := range asWritten.Items {
		if nodes += item.Term.Size(); nodes > maxNodes {
			return nil, source.Errorf(source.Limit, item.Term.Span(), "the program passes %d nodes here, too many for a lattice", maxNodes)
		}
		for _, t := range item.Term.Annotations() {
			annotations = append(annotations, language.Annotation{Owner: ownerOf(t.Span()), Span: t.Span(), Shape: shapeOf(t)})
		}
	}
	check := func(types []language.Type, derive bool) *calculus.Program {
		if types == nil {
			return l.Calculus.Check(file, l.config(derive)) // with its syntax errors
		}
		var terms []calculus.Term
		forgotten := forgottenIn(types)
		for _, item := range asWritten.Items {
			terms = append(terms, item.Term.Loosen(forgotten))
		}
		return l.Calculus.CheckTerms(l.config(derive), terms...)
	}
	return &language.Annotated{
		Annotations: annotations,
		Check:       func(types []language.Type) language.Report { return newReport(check(types, false)) },
		Load:        func(types []language.Type) language.Program { return program{l, check(types, true)} },
	}, nil
}

// ownerOf quotes the text that leads up to an annotation, as a calculus has no names for its slots.
func ownerOf(at source.Span) string {
	const lookBack = 40
	before := strings.ToValidUTF8(at.File.Text()[max(0, at.Start-lookBack):at.Start], "")
	words := strings.Fields(strings.TrimRight(before, "( \t\n"))
	if len(words) == 0 {
		return "annotation"
	}
	return "after `" + strings.TrimLeft(words[len(words)-1], "(") + "`"
}

// forgottenIn tells by its place whether a written part is "?" in one of the types.
func forgottenIn(types []language.Type) func(calculus.Type) bool {
	unknown := map[source.Span]bool{}
	var visit func(calculus.Type)
	visit = func(t calculus.Type) {
		if t.IsUnknown() {
			unknown[t.Span()] = true
		}
		for _, part := range t.Parts() {
			visit(part)
		}
	}
	for _, t := range types {
		if t != nil {
			visit(t.(calculus.Type))
		}
	}
	return func(part calculus.Type) bool { return unknown[part.Span()] }
}

func shapeOf(t calculus.Type) *language.Shape {
	node := &language.Shape{Type: t, Tokens: func(t language.Type) []string { return t.(calculus.Type).Tokens() }}
	if t.Loosenable() && !t.IsUnknown() {
		node.Unknown = t.Loosen(calculus.Type.Loosenable)
	}
	for _, part := range t.Parts() {
		node.Parts = append(node.Parts, language.Part{Shape: shapeOf(part)})
	}
	node.With = func(parts []language.Type, _ bool) language.Type { return t.Loosen(forgottenIn(parts)) }
	return node
}
