package marking

import (
	"regexp"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

// An expectation is a comment that starts with "-->". It is about the last item that starts before it.
type expectation struct {
	at   source.Span
	line int
	text string // after the arrow
}

func expectationsOf(file *source.File) (all []expectation) {
	start, number := 0, 0
	for line := range strings.Lines(file.Text()) {
		number++
		if comment := strings.Index(line, "--"); comment >= 0 && strings.HasPrefix(line[comment:], "-->") {
			whole := strings.TrimSpace(line[comment:])
			all = append(all, expectation{file.Span(start+comment, start+comment+len(whole)), number, strings.TrimSpace(whole[len("-->"):])})
		}
		start += len(line)
	}
	return all
}

var errorText = regexp.MustCompile(`^(syntax|scope|type|cast|arithmetic|limit|raised|stuck)\s+error\b`)

// errorKind is the kind of error that is expected, or "" if a value is. Any message after it is
// only for the reader.
func (e expectation) errorKind() source.Kind {
	if match := errorText.FindStringSubmatch(e.text); match != nil {
		return source.Kind(match[1])
	}
	return ""
}

// describes reports whether e is "value : type", "value" or ": type" for an item. A definition's
// may start with "name =". The value is "" if there is none.
func (e expectation) describes(l language.Language, item language.Item, value string) bool {
	isValue := func(text string) bool {
		return value != "" && (sameText(text, value) || item.Name != "" && sameText(text, item.Name+" = "+value))
	}
	for i, c := range e.text { // a value or a type may have colons of its own
		if c == ':' && (i == 0 || isValue(e.text[:i])) && isType(l, e.text[i+1:], item.Type) {
			return true
		}
	}
	return isValue(e.text)
}

// isType allows any way to write a type, such as an alias, or fields in another order.
func isType(l language.Language, text string, typ language.Type) bool {
	if sameText(text, typ.String()) {
		return true
	}
	both, errors := l.ParseTypes(source.NewFile("", text), source.NewFile("", typ.String()))
	return len(errors) == 0 && l.Leq(both[0], both[1]) && l.Leq(both[1], both[0])
}

var wordOrSign = regexp.MustCompile(`[\pL\pN_]+|\S`)

// sameText overlooks spaces, unless they part two words.
func sameText(a, b string) bool {
	spaced := func(text string) string { return strings.Join(wordOrSign.FindAllString(text, -1), " ") }
	return spaced(a) == spaced(b)
}
