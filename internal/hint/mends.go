package hint

import (
	"os"
	"slices"
	"strconv"
	"strings"

	"example.com/agt/source"
)

// A mend makes the edit for a match, if there is one to make.
type mend func(s *search, m match) (source.Edit, bool)

func (s *search) replace(m match, text string) (source.Edit, bool) {
	span := s.span(m.replaced)
	// Refuse rather than lose a comment that lies among the replaced tokens.
	return source.Edit{Span: span, Text: text}, strings.Count(span.Text(), "--") <= strings.Count(text, "--")
}

// expand fills in a template, in which $1 is the first hole of a match.
func (s *search) expand(template string, m match) string {
	return os.Expand(template, func(number string) string {
		i, _ := strconv.Atoi(number)
		filled := m.holes[i-1]
		if filled.hole.reword != nil {
			return filled.hole.reword(s, filled.run)
		}
		return s.text(filled.run)
	})
}

func to(template string) mend {
	return func(s *search, m match) (source.Edit, bool) { return s.replace(m, s.expand(template, m)) }
}

// words is like to, for a template some of whose holes may be empty.
func words(templates ...string) mend {
	return func(s *search, m match) (source.Edit, bool) { return s.replace(m, s.expandEach(m, templates...)) }
}

func (s *search) expandEach(m match, templates ...string) string {
	var texts []string
	for _, template := range templates {
		if text := s.expand(template, m); text != "" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, " ")
}

func primed(s *search, m match) (source.Edit, bool) { return s.replace(m, s.text(m.replaced)+"'") }

func commented(s *search, m match) (source.Edit, bool) { return s.replace(m, s.asComment(m.replaced)) }

func doubled(s *search, m match) (source.Edit, bool) {
	m.replaced.from = s.wrong
	return enclosed(s, m)
}

// indent moves the wrong token to the right of the item's margin.
func indent(s *search, _ match) (source.Edit, bool) {
	start := s.at(s.wrong).Start
	return source.Edit{Span: s.file.Span(start, start), Text: strings.Repeat(" ", max(s.margin+2-s.file.Position(start).Column, 1))}, true
}

// define puts a definition before the item.
func define(definition string) mend {
	return func(s *search, _ match) (source.Edit, bool) {
		before := strings.TrimRight(s.file.Text()[:s.Item.Start], " ")
		opensEarlier := strings.HasSuffix(before, "(") // the item's span leaves out its parentheses
		return source.Edit{Span: s.span(run{}), Text: definition + ";\n"}, !opensEarlier
	}
}

// decimal rewrites an integer that has a base or underscores.
func decimal(s *search, m match) (source.Edit, bool) {
	value, err := strconv.ParseInt(s.text(m.replaced), 0, 64)
	edit, _ := s.replace(m, strconv.FormatInt(value, 10))
	return edit, err == nil
}

// wrapped makes a function of the prefix word that a match starts with.
func wrapped(s *search, m match) (source.Edit, bool) {
	m.replaced.to = m.replaced.from + 1
	return s.replace(m, `(\x. `+s.text(m.replaced)+" x)")
}

// destructure gives each name of a tuple or a record a "let" of its own. Its
// holes are the names and the value.
func destructure(s *search, m match) (source.Edit, bool) {
	names, value := s.texts(s.split(m.holes[0].run, ",")), m.holes[1].run
	isRecord := s.at(m.holes[0].from - 1).Is("{")
	if len(names) < 2 && !isRecord || slices.ContainsFunc(names, func(name string) bool { return name == "" || strings.Contains(name, ":") }) {
		return source.Edit{}, false
	}
	var lets []string
	whole := s.text(value)
	if value.to > value.from+1 || slices.Contains(names, whole) {
		whole = s.fresh("whole")
		lets = append(lets, "let "+whole+" = "+s.text(value))
	}
	lets = append(lets, takeApart(whole, names, isRecord)...)
	if s.at(value.to).Is("in") {
		return s.replace(m, strings.Join(lets, " in "))
	}
	return s.replace(m, strings.Join(lets, "; "))
}

func takeApart(whole string, names []string, isRecord bool) (lets []string) {
	for i, name := range names {
		part := strings.Repeat("snd ", i) + whole
		if isRecord {
			part = whole + "." + name
		} else if i < len(names)-1 {
			part = "fst " + part
		}
		lets = append(lets, "let "+name+" = "+part)
	}
	return lets
}

// fresh returns a name that hides none which is in use from the item on.
func (s *search) fresh(name string) string {
	text := s.file.Text()[s.Item.Start:]
	for strings.Contains(text[:min(len(text), longestItem)], name) {
		name += "'"
	}
	return name
}

// curriedType rewrites the parameters and the result of a function type, which are its holes.
func curriedType(s *search, m match) (source.Edit, bool) {
	var parts []string
	for _, parameter := range s.split(m.holes[0].run, ",") {
		if s.at(parameter.from + 1).Is(":") {
			parameter.from += 2
		}
		parts = append(parts, s.enclosed(parameter))
	}
	return s.replace(m, "("+strings.Join(append(parts, s.text(m.holes[1].run)), " -> ")+")")
}
