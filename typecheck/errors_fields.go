package typecheck

import (
	"strings"

	"example.com/agt/gradual"
	"example.com/agt/internal/suggest"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A fieldNeed is a demand for one field of a record.
type fieldNeed struct {
	label  string
	at     source.Span  // of the label, if it is known
	record gradual.Type // all that is demanded
}

// rememberHiding keeps the type that a value had before an ascription.
func (c *checker[T]) rememberHiding(annotation Origin, before T) {
	if form, ok := annotation.spelledOut().node.(*syntax.TypeForm); !ok || form.Head != types.RecordHead {
		return
	}
	if c.hiding == nil {
		c.hiding = map[Origin]T{}
	}
	c.hiding[annotation] = before
}

// explainMissingField says why a record type lacks a field: an annotation hid
// it, a join dropped it, or a label is misspelt.
func (c *checker[T]) explainMissingField(d *source.Diagnostic, origin Origin, record gradual.Type, need fieldNeed) {
	before, ascribed := c.hiding[origin]
	had, couldHave := gradual.Unknown, true
	if ascribed {
		had, couldHave = c.toGradual(before).Part(types.Field(need.label))
	}
	wasThere := couldHave && had != gradual.Unknown
	switch {
	case wasThere:
		d.Notef(origin.Span(), "the field was there until this annotation hid it")
	case origin.IsAnnotation():
		d.Notef(origin.Span(), "this annotation hides every field that it does not list")
	}
	if (wasThere || !c.suggestLabel(d, origin, record, need)) && couldHave {
		c.mend(d, origin, types.RecordHead, need.label)
	}
}

// suggestLabel looks for a field that would do but for its spelling. It respells
// the label in the record, if that is written out, and otherwise in the demand.
func (env *environment) suggestLabel(d *source.Diagnostic, origin Origin, record gradual.Type, need fieldNeed) bool {
	if !env.worthSuggesting() {
		return false
	}
	wanted, demanded := need.record.Fields()[need.label], need.record.Fields()
	near := suggest.Nearest(need.label, func(yield func(string) bool) {
		for p, field := range record.Parts() {
			env.wordsCompared++
			if _, spokenFor := demanded[p.Label()]; !spokenFor && gradual.Subtype(field, wanted) && !yield(p.Label()) {
				return
			}
		}
	})
	if near == "" {
		return false
	}
	slip, meant := need.at, near
	if literal, ok := origin.node.(*recordLiteral); ok && !within(need.at, d.Span) {
		written, _ := literal.fields.Get(types.Field(near))
		slip, meant = written.label, need.label
	}
	if slip.File == nil || slip.File != d.Span.File {
		d.Notef(nowhere, "the record does have a field %s", source.Quote(near))
		return true
	}
	hint := "did you mean " + source.Quote(meant)
	if slip.End != d.Span.End {
		hint += " for " + source.Quote(slip.Text())
	}
	d.Fix(hint+"?", source.Edit{Span: slip, Text: meant})
	return true
}

// labelIn finds a label in a record type that was written, or returns nowhere.
func labelIn(record Origin, label string) source.Span {
	field, listed := record.step(types.Field(label))
	at := record.spelledOut().Span()
	if !listed || !record.IsAnnotation() || at.File == nil {
		return nowhere
	}
	return lastWord(at.File.Span(at.Start, field.Span().Start), label)
}

func lastWord(in source.Span, word string) source.Span {
	i := strings.LastIndex(in.Text(), word)
	if i < 0 {
		return nowhere
	}
	return in.File.Span(in.Start+i, in.Start+i+len(word))
}
