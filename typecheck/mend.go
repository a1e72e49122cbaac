package typecheck

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/gradual"
	"example.com/agt/internal/namesake"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A type can forget what its values are able to do: any allows no use, a domain
// of none accepts no argument, and a closed record type hides fields. The mend is
// a "?" at the annotation or the join that forgot.

// Mend explains to the reader of d how the type with this origin came to be any
// or none, as head says, or to be a record without the given field. Where a "?"
// would help, it adds that as a [source.Fix]. It reports whether the cause is a
// join of branches.
func (o Origin) Mend(d *source.Diagnostic, head types.Head, field string) (joined bool) {
	return o.explain(d, mending{head: head, field: field}, true)
}

// A mending is a search for the cause of one such type.
type mending struct {
	head  types.Head
	field string

	cause   syntax.Node // the first found: a *junction or a *syntax.TypeForm
	hint    string
	edits   []source.Edit
	visited map[syntax.Node]bool // with whether it was mended
}

func (o Origin) explain(d *source.Diagnostic, m mending, withFix bool) (joined bool) {
	m.visited = map[syntax.Node]bool{}
	if !m.loosen(o, nil) {
		return false
	}
	at := m.cause.Span()
	noted := slices.IndexFunc(d.Notes, func(n source.Note) bool { return n.Span == at })
	j, joined := m.cause.(*junction)
	switch {
	case joined && noted >= 0:
		d.Notes[noted].Message = j.String()
	case joined:
		d.Notef(at, "%v", j)
	case m.head == types.AnyHead && !marks(d, at):
		d.Notef(at, "the `any` comes from this annotation")
	}
	switch {
	case !withFix && joined && m.head == types.AnyHead:
		d.Hintf("to keep the branches apart without `?`, give each a constructor of one data type, as in `type Result = Number Int | Truth Bool`")
	case !withFix:
	case slices.ContainsFunc(m.edits, func(e source.Edit) bool { return e.Span.File == nil || e.Span.File != d.Span.File }):
		d.Hintf("%s", m.hint)
	default:
		d.Fix(m.hint, m.edits...)
	}
	return joined
}

// marks reports whether d already points at an annotation that holds the span.
func marks(d *source.Diagnostic, at source.Span) bool {
	return d.Span == at || slices.ContainsFunc(d.Notes, func(n source.Note) bool { return within(at, n.Span) })
}

func (j *junction) String() string {
	var all []gradual.Type
	for _, b := range j.branches {
		all = append(all, b.typ)
	}
	var shown []string
	for _, s := range namesake.TellApart(all...) {
		shown = append(shown, show(s))
	}
	return fmt.Sprintf("these branches have the types %s, which were joined to %s", listed(shown, len(shown), "and"), show(j.joined))
}

// loosen mends the part of a type at the end of a path, and reports whether it could.
func (m *mending) loosen(o Origin, path []types.Part) bool {
	switch n := o.spelledOut().node.(type) {
	case *junctionPart:
		return m.loosen(n.whole, append([]types.Part{n.part}, path...))
	case *junction:
		return m.once(n, func() bool { return m.loosenJoin(n, path) })
	case *syntax.TypeForm:
		if len(path) == 0 {
			return m.once(n, func() bool { return m.loosenAnnotation(n) })
		}
	}
	if len(path) == 0 {
		return false
	}
	inner, known := o.step(path[0])
	return known && m.loosen(inner, path[1:])
}

func (m *mending) once(n syntax.Node, mend func() bool) bool {
	if _, visited := m.visited[n]; !visited {
		m.visited[n] = mend()
	}
	return m.visited[n]
}

func (m *mending) loosenAnnotation(t *syntax.TypeForm) bool {
	switch {
	case t.Head != m.head || t.Open:
		return false
	case t.Head == types.AnyHead:
		m.found(t, "`any` holds every value and so allows no use; for a value that is checked when it is used, write `?` in its place",
			source.Edit{Span: t.At, Text: "?"})
		return true
	case t.Head == types.RecordHead:
		m.found(t, "end that record type with `?` to keep further fields", openRecord(t))
		return true
	}
	return false
}

// loosenJoin looks further in the branches that have the fault already. If that
// does not settle it, one branch of type "?" makes the whole join "?".
func (m *mending) loosenJoin(j *junction, path []types.Part) (mended bool) {
	culprit, lostSomething := j.branches[0], false
	for _, b := range j.branches {
		part := b.typ
		for _, p := range path {
			part, _ = part.Part(p)
		}
		_, hasField := part.Part(types.Field(m.field))
		switch {
		case part.Head() != m.head || m.head == types.RecordHead && hasField:
			lostSomething = lostSomething || part != gradual.None
		case m.head == types.RecordHead && b.spelledOut().Part(path...).IsAnnotation():
			culprit = b // opening one of two closed records would leave their join closed
		default:
			culprit, mended = b, m.loosen(b.Origin, path) || mended
		}
	}
	if mended || !lostSomething {
		return mended
	}
	before, after := "", " :: ?"
	if culprit.reachesLast {
		before, after = "(", ") :: ?"
	}
	const longest = 40
	hint, at := "to keep the branches apart until the value is used, give one of them the type `?`", culprit.at
	if text := at.Text(); text != "" && len(text) <= longest && !strings.Contains(text, "\n") {
		hint += ": " + source.Quote(before+text+after)
	} else if at.File != nil {
		hint += fmt.Sprintf(": write the one that starts on line %d as `%s…%s`", at.File.Position(at.Start).Line, before, after)
	}
	m.found(j, hint, insert(at.File, at.Start, before), insert(at.File, at.End, after))
	return true
}

func (m *mending) found(cause syntax.Node, hint string, edits ...source.Edit) {
	if m.cause == nil {
		m.cause, m.hint = cause, hint
	}
	m.edits = append(m.edits, slices.DeleteFunc(edits, func(e source.Edit) bool { return e.Text == "" })...)
}

// openRecord writes "?" before the closing brace.
func openRecord(t *syntax.TypeForm) source.Edit {
	file, text := t.At.File, "?"
	if n := len(t.Parts); n > 0 && file != nil && file.Text()[skipClosing(t.Parts[n-1].Type.Span())] != ',' {
		text = ", ?"
	}
	return insert(file, t.At.End-1, text)
}

// skipClosing returns the offset of the first token after a node and the parentheses around it.
func skipClosing(node source.Span) int {
	offset := node.File.SkipBlank(node.End)
	for strings.HasPrefix(node.File.Text()[offset:], ")") {
		offset = node.File.SkipBlank(offset + 1)
	}
	return offset
}

func insert(file *source.File, offset int, text string) source.Edit {
	return source.Edit{Span: source.Span{File: file, Start: offset, End: offset}, Text: text}
}
