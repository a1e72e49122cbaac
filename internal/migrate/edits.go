package migrate

import (
	"math"
	"slices"
	"strings"

	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/internal/token"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

// An editor writes the type of one site into the text, and touches as little as it can.
type editor struct {
	names *names
	file  *source.File
	left  int // see [names.spell]
	edits []source.Edit
}

// annotate reports false if the type cannot be written at the site.
func (n *names) annotate(s site, t gradual.Type) (Annotation, bool) {
	at := s.place().Span()
	e := &editor{names: n, file: at.File, left: few * mostNodes}
	spelled := syntax.Format(n.spell(t, new(e.left)))
	switch {
	case s.written != nil && s.kind == field:
		e.rewrite(s.written, s.typ, t, math.MaxInt)
	case s.written != nil:
		e.rewrite(s.written, s.typ, t, 0)
	case s.kind == result:
		end := s.lambda.Param.Name.At.End
		for next := token.At(e.file, end); !next.Is("="); next = token.At(e.file, end) {
			end = next.End
		}
		e.put(end, end, " : "+e.text(t, 0))
	case token.At(e.file, s.lambda.At.Start).Is(`\`) && token.At(e.file, at.End).Is("."):
		e.put(at.End, at.End, ": "+e.text(t, 0))
	default:
		e.put(at.Start, at.End, "("+s.name.Text+": "+e.text(t, 0)+")")
	}
	return Annotation{Owner: s.owner(), Span: at, Type: spelled, Edits: e.edits}, e.left >= 0
}

func (e *editor) put(start, end int, text string) {
	e.edits = append(e.edits, source.Edit{Span: e.file.Span(start, end), Text: text})
}

// text spells t where an operator must bind at least as tightly as the context.
func (e *editor) text(t gradual.Type, context int) string {
	spelled := e.names.spell(t, &e.left)
	if form, ok := spelled.(*syntax.TypeForm); ok && shape.Precedence(form.Head) > 0 && shape.Precedence(form.Head) < context {
		return "(" + syntax.Format(spelled) + ")"
	}
	return syntax.Format(spelled)
}

// rewrite changes an annotation that means old into one that means t.
func (e *editor) rewrite(written syntax.Type, old, t gradual.Type, context int) {
	if gradual.Equal(old, t) {
		return
	}
	form, isForm := written.(*syntax.TypeForm)
	if !isForm || old == gradual.Unknown || e.names.of(t) != "" && isPlain(written.Span()) {
		e.replace(written.Span(), t, context)
		return
	}
	for i, part := range form.Parts {
		before, _ := old.Part(part.Part)
		after, _ := t.Part(part.Part)
		if precedence := shape.Precedence(form.Head); precedence > 0 {
			e.rewrite(part.Type, before, after, precedence+1-i)
		} else {
			e.rewrite(part.Type, before, after, 0)
		}
	}
	if form.Open && (!t.IsOpen() || len(t.Fields()) > len(form.Parts)) {
		e.fillRow(form, old, t)
	}
}

// isPlain reports whether a span can go without the loss of a comment or a line.
func isPlain(span source.Span) bool { return !strings.Contains(span.Text(), "\n") }

func (e *editor) replace(at source.Span, t gradual.Type, context int) {
	before, after := e.file.Text()[:at.Start], token.At(e.file, at.End)
	if strings.HasSuffix(strings.TrimRight(before, " "), "(") && after.Is(")") {
		context = 0
	}
	text := e.text(t, context)
	// A "?" needs no space around it, but a word does.
	if before != "" && !strings.ContainsAny(before[len(before)-1:], " \t\n(:>*+") {
		text = " " + text
	}
	if after.Start == at.End && e.file.SkipWord(at.End) > at.End {
		text += " "
	}
	e.put(at.Start, at.End, text)
}

// fillRow puts the further fields of t in place of the "?" that ends a record type.
func (e *editor) fillRow(form *syntax.TypeForm, old, t gradual.Type) {
	var entries []string
	listed := old.Fields()
	for part, inner := range t.Parts() {
		if _, was := listed[part.Label()]; !was {
			entries = append(entries, part.Label()+": "+e.text(inner, 0))
		}
	}
	if t.IsOpen() {
		entries = append(entries, "?")
	}
	tokens := slices.Collect(token.In(form.At))
	comma, row := tokens[len(tokens)-3], tokens[len(tokens)-2]
	if len(entries) == 0 && comma.Is(",") && isPlain(e.file.Span(comma.Start, row.End)) {
		row.Start = comma.Start
	}
	e.put(row.Start, row.End, strings.Join(entries, ", "))
}
