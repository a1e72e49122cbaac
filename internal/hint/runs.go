package hint

import (
	"slices"

	"example.com/agt/internal/token"
)

// These functions measure phrases by their brackets and keywords alone, since
// the phrases may well not parse. One that finds none returns where it started.

var closers = map[string]string{"(": ")", "{": "}", "[": "]"}

func opens(t token.Token) bool  { return t.Is("(", "{", "[") }
func closes(t token.Token) bool { return t.Is(")", "}", "]") }

// limit keeps a phrase that starts in the item from leaving it.
func (s *search) limit(from int) int {
	if from < s.beyond {
		return s.beyond
	}
	return len(s.tokens)
}

// group passes over one token, or over a bracket and all that it encloses.
func (s *search) group(from int) int {
	depth := 0
	for i := from; i < s.limit(from); i++ {
		if s.steps++; s.steps > mostSteps {
			break
		}
		switch {
		case opens(s.tokens[i]):
			depth++
		case closes(s.tokens[i]):
			depth--
		}
		if depth < 0 {
			break
		} else if depth == 0 {
			return i + 1
		}
	}
	return from
}

// balanced lists the ends of the runs of whole groups, up to a ";".
func (s *search) balanced(from int) (ends []int) {
	for at := from; at < s.limit(from) && !s.at(at).Is(";"); {
		to := s.group(at)
		if to == at {
			break
		}
		ends, at = append(ends, to), to
	}
	return ends
}

// atom passes over a term or a type that needs no parentheses.
func (s *search) atom(from int) int {
	if t := s.at(from); !t.StartsAtom() && !t.Is("Int", "Bool", "any", "none", "?") {
		return from
	}
	to := s.group(from)
	for to > from && s.at(to).Is(".") && s.at(to+1).Kind == token.Name && s.at(to).End == s.at(to+1).Start {
		to += 2
	}
	return to
}

// call passes over a prefix word and its operand, or an atom and its arguments.
func (s *search) call(from int) int {
	to := from
	for s.at(to).Is(prefixWords...) {
		to++
	}
	if to > from {
		return s.atom(to)
	}
	for s.at(to).StartsAtom() && s.atom(to) > to && !s.endsBefore(from, to) {
		to = s.atom(to)
	}
	return to
}

var arithmetic = []string{"+", "-", "*", "/", "%"}

// operand passes over arithmetic, unless that has begun earlier.
func (s *search) operand(from int) int {
	previous := s.at(from - 1)
	isField := previous.Is(".") && previous.End == s.at(from).Start && !s.at(from-3).Is(`\`, ":")
	if isField || previous.EndsAtom() || previous.Is(arithmetic...) || previous.Is(prefixWords...) {
		return from
	}
	to := from
	for !s.endsBefore(from, to) {
		if s.at(to).Is(arithmetic...) {
			to++
		} else if next := s.call(to); next > to {
			to = next
		} else {
			break
		}
	}
	return to
}

// endsBefore reports whether a phrase most likely ends before a token, because
// the item does or because a new one seems to start there.
func (s *search) endsBefore(from, at int) bool {
	t := s.at(at)
	return at >= s.limit(from) || at > from && s.at(at-1).EndsAtom() && (t.StartsAtom() || t.Is("let")) && t.AtMargin(s.file, s.margin)
}

// awaits says which keyword each one calls for.
var awaits = map[string]string{"if": "then", "then": "else", "let": "in", "case": "of", "of": "inr"}

// rest passes over an expression, as far to the right as it reaches.
func (s *search) rest(from int) int {
	var awaited []string
	to := from
	for ; !s.endsBefore(from, to) && !s.at(to).Is(";", ",") && s.group(to) > to; to = s.group(to) {
		t := s.at(to)
		if last := len(awaited) - 1; last >= 0 && t.Is(awaited[last]) {
			awaited = awaited[:last]
		} else if last < 0 && t.Is("then", "else", "in", "of", "|", "and") {
			break
		}
		if next, ok := awaits[t.Value]; ok {
			awaited = append(awaited, next)
		}
	}
	return to
}

// binders lists the ends of one or more parameters on a line, the longest first.
func (s *search) binders(from int) (ends []int) {
	for to := from; to == from || !s.at(to).StartsLine(s.file); {
		annotated := s.at(to).Is("(") && s.at(to+1).Kind == token.Name && s.at(to+2).Is(":")
		if s.at(to).Kind != token.Name && !annotated || s.group(to) == to {
			break
		}
		to = s.group(to)
		ends = append(ends, to)
	}
	slices.Reverse(ends)
	return ends
}

// list lists the ends of zero or more parameters with commas between, as in "x: Int, y".
func (s *search) list(from int) []int {
	ends := []int{from}
	for at := from; s.at(at).Kind == token.Name; at++ {
		at++
		ends = append(ends, at)
		if s.at(at).Is(":") {
			for at++; !s.at(at).Is(",", ";", ".") && s.group(at) > at; {
				at = s.group(at)
			}
			ends = append(ends, at)
		}
		if !s.at(at).Is(",") {
			break
		}
	}
	return ends
}

// result lists the ends of a result type with the mark before it, or of nothing.
func (s *search) result(from int) []int {
	if s.at(from).Is(":", "->") {
		return append([]int{from}, s.balanced(from+1)...)
	}
	return []int{from}
}

// union finds the end of two or more types with bars between them.
func (s *search) union(from int) []int {
	to := s.atom(from)
	for to > from && s.at(to).Is("|") && s.atom(to+1) > to+1 {
		to = s.atom(to + 1)
	}
	if to == s.atom(from) {
		return nil
	}
	return []int{to}
}

// split cuts a run at each separator that is outside brackets.
func (s *search) split(r run, separator string) (parts []run) {
	from := r.from
	for at := from; at < r.to; at = max(s.group(at), at+1) {
		if s.at(at).Is(separator) {
			parts, from = append(parts, run{from, at}), at+1
		}
	}
	return append(parts, run{from, r.to})
}

func (s *search) texts(runs []run) (texts []string) {
	for _, r := range runs {
		texts = append(texts, s.text(r))
	}
	return texts
}

// enclosed returns the text of a run, in parentheses unless it is an atom.
func (s *search) enclosed(r run) string {
	if s.atom(r.from) == r.to {
		return s.text(r)
	}
	return "(" + s.text(r) + ")"
}
