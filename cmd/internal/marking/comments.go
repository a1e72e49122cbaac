package marking

import (
	"iter"
	"regexp"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/internal/tag"
	"example.com/agt/source"
)

// An expectation is a comment that starts with "-->". It is about the last item that starts before it.
type expectation struct {
	at        source.Span
	line      int
	text      string // between the arrow and the tags, with plain spaces
	tags      tag.Tags
	faultyTag *source.Diagnostic
	answer    *answer // if the text is a student's answer to a lecturer's question
}

type answer struct {
	at        source.Span
	needsType bool // and not a value
}

var (
	arrow     = regexp.MustCompile(`^--+>`)
	nearArrow = regexp.MustCompile(`^--+([\s\pZ]+-*>|[–—=]+>|[\s\pZ]*[→⟶])`)
)

// comments yields each comment, without the space after it.
func comments(file *source.File) iter.Seq[source.Span] {
	return func(yield func(source.Span) bool) {
		start := 0
		for line := range strings.Lines(file.Text()) {
			at := strings.Index(line, "--")
			if at >= 0 && !yield(file.Span(start+at, start+at+len(strings.TrimSpace(line[at:])))) {
				return
			}
			start += len(line)
		}
	}
}

func expectationsOf(file *source.File) (all []expectation) {
	for comment := range comments(file) {
		if found := arrow.FindString(comment.Text()); found != "" {
			e := expectation{at: comment, line: file.Position(comment.Start).Line}
			var said source.Span
			said, e.faultyTag = e.tags.Cut(file.Span(comment.Start+len(found), comment.End))
			e.text = strings.Join(strings.Fields(said.Text()), " ")
			if e.tags.False {
				e.faultyTag = source.Errorf(source.Syntax, comment, "only a claim can be `%%false`")
			}
			all = append(all, e)
		}
	}
	return all
}

// nearMisses warns of each comment after an item that looks like an expectation, but is none.
func nearMisses(file *source.File) (warnings []*source.Diagnostic) {
	for comment := range comments(file) {
		before := file.Span(file.Line(file.Position(comment.Start).Line).Start, comment.Start)
		if nearArrow.MatchString(comment.Text()) && strings.TrimSpace(before.Text()) != "" {
			warnings = append(warnings, source.Errorf(source.Syntax, comment, "this comment is not checked, since it does not start with `-->`"))
		}
	}
	return warnings
}

func (e expectation) check() report.Check {
	return newCheck(e.tags.Name, e.at, e.tags.Points(), e.tags.Hidden)
}

// isQuestion reports whether a lecturer has left the comment for the student to complete.
func (e expectation) isQuestion() bool { return e.text == "" || e.text == ":" }

var errorText = regexp.MustCompile(`^(syntax|scope|type|cast|arithmetic|limit|raised|stuck)\s+error\b`)

// errorKind is the kind of error that is expected, or "" if a value is. Any message after it is
// only for the reader.
func (e expectation) errorKind() source.Kind {
	if match := errorText.FindStringSubmatch(e.text); match != nil {
		return source.Kind(match[1])
	}
	return ""
}

// describes reports whether e is "value : type", "value" or ": type" for an item, and which of the
// two it gives. A definition's may start with "name =". The value is "" if there is none.
func (e expectation) describes(l language.Language, item language.Item, value string) (givesValue, givesType bool) {
	isValue := func(text string) bool {
		return value != "" && (sameText(text, value) || item.Name != "" && sameText(text, item.Name+" = "+value))
	}
	for i, c := range e.text { // a value or a type may have colons of its own
		if c == ':' && (i == 0 || isValue(e.text[:i])) && isType(l, e.text[i+1:], item.Type) {
			return i > 0, true
		}
	}
	return isValue(e.text), false
}

// isType allows any way to write a type, such as an alias, or fields in another order.
func isType(l language.Language, text string, typ language.Type) bool {
	if sameText(text, typ.String()) {
		return true
	}
	both, errors := l.ParseTypes(source.NewFile("", text), source.NewFile("", typ.String()))
	return len(errors) == 0 && l.Leq(both[0], both[1]) && l.Leq(both[1], both[0])
}

var wordOrSign = regexp.MustCompile(`[\pL\pN_]+|[^\s\pZ]`)

// sameText overlooks spaces, unless they part two words.
func sameText(a, b string) bool {
	spaced := func(text string) string { return strings.Join(wordOrSign.FindAllString(text, -1), " ") }
	return spaced(a) == spaced(b)
}
