package api

import (
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/source"
)

// exampleTypes returns two that are worth comparing, as "? -> Int" and "Int -> ?" are:
// the smallest type with parts, without its first part and without its last.
func exampleTypes(c *calculus.Calculus) (s, t string) {
	const mostTried = 100
	read := func(texts ...string) []calculus.Type {
		var files []*source.File
		for _, text := range texts {
			files = append(files, source.NewFile("", text))
		}
		types, _ := c.ParseTypes(files...)
		return types
	}
	unknown := read("?")
	if unknown == nil {
		return "", ""
	}
	s, t = "?", "?"
	tried := 0
	for member := range c.Members(unknown[0]) {
		first, last := without(member, 0), member.String()
		if parts := len(member.Parts()); parts > 1 {
			last = without(member, parts-1)
		}
		if first != last && read(first, last) != nil {
			return first, last
		}
		if tried++; tried == 1 {
			t = member.String()
		} else if tried == mostTried {
			break
		}
	}
	return s, t
}

// without prints a type with "?" for one of its parts.
func without(t calculus.Type, unknown int) string {
	var text strings.Builder
	parts := t.Parts()
	for i, token := range calculus.Front.Hollow(t).Around() {
		text.WriteString(token)
		if i < len(parts) && i == unknown {
			text.WriteString("?")
		} else if i < len(parts) {
			text.WriteString(parts[i].String())
		}
	}
	return text.String()
}
