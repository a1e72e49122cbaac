package custom

import (
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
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
			annotations = append(annotations, language.Annotation{Owner: ownerOf(t.Span()), Span: t.Span(), Shape: l.shapeOf(t)})
		}
	}
	check := func(types []language.Type) *calculus.Program {
		if types == nil {
			return asWritten // with its syntax errors
		}
		return asWritten.MapAnnotations(func(written calculus.Type) calculus.Type {
			replacement := types[0]
			if types = types[1:]; replacement == nil {
				return written
			}
			return replacement.(calculus.Type)
		})
	}
	return &language.Annotated{
		Annotations: annotations,
		Check:       func(types []language.Type) language.Report { return newReport(check(types)) },
		Load:        func(types []language.Type) language.Program { return program{l, check(types)} },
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

func (l Language) shapeOf(t calculus.Type) *language.Shape {
	node := &language.Shape{Type: t, Tokens: func(t language.Type) []string { return hollow(t).Around() }}
	if t.Loosenable() && !t.IsUnknown() {
		node.Unknown = t.Loosen(calculus.Type.Loosenable)
	}
	for _, wider := range calculus.Front.Wider(l.Calculus, t) {
		node.Wider = append(node.Wider, wider)
	}
	node.Widen = func(t, wider language.Type) language.Type {
		return calculus.Front.Widen(l.Calculus, t.(calculus.Type), wider.(calculus.Type))
	}
	for _, part := range t.Parts() {
		shape := l.shapeOf(part)
		if t.IsUnion() { // which is loosened as a whole: "? ⊕ Bool" is just "?"
			shape.Unknown, shape.Wider = nil, nil
		}
		node.Parts = append(node.Parts, language.Part{Shape: shape})
	}
	if row := calculus.Front.Row(t); row != nil {
		node.Row, node.RowTokens = language.ClosedRow, hollow
		if row.Open {
			node.Row = language.OpenRow
		}
		for i, label := range row.Labels {
			node.Parts[i].Label = label
		}
	}
	node.With = func(parts []language.Type, open bool) language.Type {
		types := make([]calculus.Type, len(parts))
		for i, part := range parts {
			types[i], _ = part.(calculus.Type)
		}
		return t.With(types, open)
	}
	return node
}

func hollow(t language.Type) formula.Formula { return calculus.Front.Hollow(t.(calculus.Type)) }
