package hint

import (
	"strings"

	"example.com/agt/internal/token"
)

// asComment puts "--" before each line, and moves any code after it to a line of its own.
func (s *search) asComment(r run) string {
	_, text := token.Uncomment(s.text(r))
	text = "-- " + strings.ReplaceAll(strings.TrimSpace(text), "\n", "\n-- ")
	if r.to < len(s.tokens) && !s.at(r.to).StartsLine(s.file) {
		text += "\n"
	}
	return text
}

// asBinders turns "x: Int, y" into "(x: Int) y", and an empty list into "_".
func (s *search) asBinders(r run) string {
	if r.from == r.to {
		return "_"
	}
	var binders []string
	for _, entry := range s.split(r, ",") {
		if text := s.text(entry); entry.to > entry.from+1 {
			binders = append(binders, "("+text+")")
		} else {
			binders = append(binders, text)
		}
	}
	return strings.Join(binders, " ")
}

func (s *search) asResult(r run) string {
	if r.from == r.to {
		return ""
	}
	return " : " + s.text(run{r.from + 1, r.to})
}

// joinedBy puts something else in place of commas: "Int, Int -> Int" may become "Int * (Int -> Int)".
func joinedBy(separator string) func(*search, run) string {
	return func(s *search, r run) string {
		var entries []string
		for _, entry := range s.split(r, ",") {
			entries = append(entries, s.enclosed(entry))
		}
		return strings.Join(entries, separator)
	}
}
