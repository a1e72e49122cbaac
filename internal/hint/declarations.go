package hint

import (
	"strings"
	"unicode"

	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// The holes and mends for the declarations of data types.

// variant passes over what is left of a constructor's fields.
func (s *search) variant(from int) int {
	to := from
	for !s.at(to).Is("|", "and", ";") && s.group(to) > to && (to == from || !s.at(to).AtMargin(s.file, s.margin)) {
		to = s.group(to)
	}
	return to
}

// asFields turns "Int * (Int -> Int)" into "Int (Int -> Int)".
func (s *search) asFields(r run) string {
	if len(s.split(r, "->")) > 1 { // that binds less tightly, so it is all one field
		return s.enclosed(r)
	}
	var fields []string
	for _, factor := range s.split(r, "*") {
		fields = append(fields, s.enclosed(factor))
	}
	return strings.Join(fields, " ")
}

// typeVariables finds the ends of the parameters in "List a b", "'a list" or "List<T>".
func (s *search) typeVariables(from int) (ends []int) {
	for to := from; s.at(to).Kind == token.Name || s.at(to).Is("'", "<", ">", "[", "]", "(", ")", ","); to++ {
		ends = append(ends, to+1)
	}
	return ends
}

// isDeclared reports whether the text shortly before t declares a type of that name.
func (s *search) isDeclared(t token.Token) bool {
	before := s.textBefore(t.Start)
	return t.Kind == token.Name && (strings.Contains(before, "type "+t.Value+" ") || strings.Contains(before, "data "+t.Value+" "))
}

func (s *search) textBefore(offset int) string {
	return s.file.Text()[max(offset-longestItem, 0):offset]
}

func (s *search) capitalized(r run) string {
	name := s.text(r)
	first := firstRune(name)
	return string(unicode.ToUpper(first)) + strings.TrimPrefix(name, string(first))
}

func enclosed(s *search, m match) (source.Edit, bool) {
	return s.replace(m, "("+s.text(m.replaced)+")")
}
