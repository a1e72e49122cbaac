package hint

import (
	"slices"
	"strings"
	"sync"
)

// A pattern is a row of words, each of which is one of these:
//
//	let  a¦b  [a]   that text; either text; that text or nothing
//	NAME            a hole, as listed in holes.go
//	•               the wrong token comes next
//	^               the item starts here, or a line does at its margin
//	↵               a line starts here
//	¶               the item ends here
//	«               an expression may start here
//	~               there is no space here
//	‹ ›             an edit replaces just what lies between these
//	…               the wrong token may come later
//
// Without "…", a match must reach the wrong token.

// A run is the tokens from one index up to another.
type run struct{ from, to int }

// A match says where a pattern was found.
type match struct {
	whole, replaced run
	holes           []filling
	early           bool // it may end before the wrong token
}

type filling struct {
	run
	hole hole
}

// A word extends a match in each way that it can, until next accepts one.
type word func(s *search, m match, next func(match) bool) bool

var patterns = sync.OnceValue(func() [][]word {
	compiled := make([][]word, len(table))
	for i, row := range table {
		for text := range strings.FieldsSeq(row.pattern) {
			compiled[i] = append(compiled[i], compile(text))
		}
	}
	return compiled
})

func compile(text string) word {
	if h, ok := holes[text]; ok {
		return h.fill
	}
	if holds, ok := assertions[text]; ok {
		return func(s *search, m match, next func(match) bool) bool { return holds(s, m.whole.to) && next(m) }
	}
	if mark, ok := marks[text]; ok {
		return func(_ *search, m match, next func(match) bool) bool { return next(mark(m)) }
	}
	if inner := text[1:max(len(text)-1, 1)]; inner != "" && text == "["+inner+"]" {
		present, h := compile(inner), holes[inner]
		return func(s *search, m match, next func(match) bool) bool {
			absent := m
			if h.ends != nil {
				absent.holes = append(slices.Clip(m.holes), filling{run{m.whole.to, m.whole.to}, h})
			}
			return present(s, m, next) || next(absent)
		}
	}
	spellings := strings.Split(text, "¦")
	return func(s *search, m match, next func(match) bool) bool {
		from := m.whole.to
		return slices.ContainsFunc(spellings, func(spelling string) bool {
			m.whole.to = s.skip(from, spelling)
			return m.whole.to > from && next(m)
		})
	}
}

var assertions = map[string]func(s *search, at int) bool{
	"•": func(s *search, at int) bool { return at == s.wrong },
	"^": func(s *search, at int) bool {
		return at == 0 || at < len(s.tokens) && s.at(at).AtMargin(s.file, s.margin)
	},
	"↵": func(s *search, at int) bool { return at < len(s.tokens) && s.at(at).StartsLine(s.file) },
	"~": func(s *search, at int) bool { return s.at(at-1).End == s.at(at).Start },
	"¶": func(s *search, at int) bool { return at == s.beyond },
	"«": func(s *search, at int) bool {
		return at == 0 || s.at(at-1).Is("=", ".", "(", ",", "=>", "then", "else", "in")
	},
}

var marks = map[string]func(match) match{
	"‹": func(m match) match { m.replaced.from = m.whole.to; return m },
	"›": func(m match) match { m.replaced.to = m.whole.to; return m },
	"…": func(m match) match { m.early = true; return m },
}

func (h hole) fill(s *search, m match, next func(match) bool) bool {
	from, earlier := m.whole.to, slices.Clip(m.holes)
	return slices.ContainsFunc(h.ends(s, from), func(to int) bool {
		s.steps++
		m.whole.to, m.holes = to, append(earlier, filling{run{from, to}, h})
		return s.steps <= mostSteps && next(m)
	})
}

// skip returns the index after the tokens that spell a text, such as the three
// of "=/=". If those from at on do not, it returns at.
func (s *search) skip(at int, spelling string) int {
	first := s.at(at)
	if first.Value == spelling {
		return at + 1
	}
	if at < len(s.tokens) && strings.HasPrefix(s.file.Text()[first.Start:], spelling) {
		for i, end := at, first.Start+len(spelling); i < len(s.tokens) && s.tokens[i].End <= end; i++ {
			if s.tokens[i].End == end {
				return i + 1
			}
		}
	}
	return at
}

// find shows accept each match of a pattern, the nearest first, until it takes one.
func (s *search) find(pattern []word, accept func(match) bool) bool {
	next := func(m match) bool {
		if m.replaced.to < 0 {
			m.replaced.to = m.whole.to
		}
		// A parser stops just after what it has misread, but a checker stops within it.
		reaches := m.whole.to > s.wrong || m.whole.to == s.wrong && (misparsed(s) || s.Cause == Dangling)
		return (reaches || m.early && (misparsed(s) || s.Cause == IllTyped)) && accept(m)
	}
	for _, w := range slices.Backward(pattern) {
		rest := next
		next = func(m match) bool { return w(s, m, rest) }
	}
	for start := s.wrong; start >= max(s.wrong-lookBehind, 0); start-- {
		if next(match{whole: run{start, start}, replaced: run{start, -1}}) {
			return true
		}
	}
	return false
}
