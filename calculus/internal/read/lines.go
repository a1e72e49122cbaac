package read

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/suggest"
	"example.com/agt/source"
)

// The tokens of a calculus file. Rules and steps are in the user's notation, which is
// not known yet, so there a token is a whole line.
const (
	keywordToken lexer.TokenType = iota + 1
	wordToken
	symbolToken
	quotedToken
	defineToken // ::=
	orToken     // |
	fixityToken // %left and its kin
	digitsToken
	lineToken
	barToken
	blankToken
)

var keywords = []string{"extends", "name", "number", "location", "typename", "label", "type", "term", "gradual", "subtyping", "functions", "judgements", "rules",
	"value", "exception", "context", "steps", "gradual rules", "claims"}

func isByLine(keyword string) bool {
	return keyword == "subtyping" || keyword == "rules" || keyword == "gradual rules" || keyword == "claims" || keyword == "steps" || isOneALine(keyword)
}

func isOneALine(keyword string) bool {
	return keyword == "extends" || keyword == "functions" || keyword == "judgements"
}

// cut returns the tokens of each section. The first of them is its keyword.
func (r *reader) cut() (sections [][]lexer.Token) {
	lost := false // after a line that starts no section
	next := 0
	for text := range strings.Lines(r.File.Text()) {
		next += len(text)
		text = strings.TrimLeft(text, "\f") // a page break takes no column
		offset := next - len(text)
		line, isBar := r.content(offset, text)
		if line.Start == offset && line.End > offset && !isBar { // it starts in the first column
			keyword, rest := r.cutKeyword(line, len(sections) > 0)
			line, lost = rest, keyword == ""
			if !lost {
				sections = append(sections, []lexer.Token{{Type: keywordToken, Value: keyword, Pos: lexer.Position{Offset: offset}}})
			}
		}
		if lost || len(sections) == 0 && line.Start == line.End {
			continue
		}
		if len(sections) == 0 || isBar && !isByLine(sections[len(sections)-1][0].Value) {
			lost = r.outOfPlace(line, isBar)
			continue
		}
		tokens := &sections[len(sections)-1]
		switch section, last := (*tokens)[0].Value, &(*tokens)[len(*tokens)-1]; {
		case isBar:
			*tokens = append(*tokens, newToken(barToken, line))
		case section == "gradual" && clauseStart.MatchString(line.Text()):
			*tokens = append(*tokens, newToken(lineToken, line))
		case last.Type == lineToken && line.Start < line.End && (section == "gradual" || section == "steps" && goesOn(last.Value, line.Text())):
			*last = newToken(lineToken, r.span(*last).Through(line))
		case !isByLine(section):
			*tokens = r.appendWords(*tokens, line)
		case line.Start < line.End:
			*tokens = append(*tokens, newToken(lineToken, line))
		case strings.TrimSpace(text) == "" && !isOneALine(section):
			*tokens = append(*tokens, newToken(blankToken, line))
		}
	}
	return sections
}

var anyArrow, brokenStep = regexp.MustCompile(`~>|[⟶⟼↝⇝]`), regexp.MustCompile(`(~>|[⟶⟼↝⇝])\n|\n(~>|[⟶⟼↝⇝])`)

// goesOn reports whether a line is the rest of the step before it, which has been broken at its arrow or before its conditions.
func goesOn(before, line string) bool {
	return brokenStep.MatchString(before+"\n"+line) || strings.HasPrefix(line, "where ") && !anyArrow.MatchString(line)
}

func (r *reader) outOfPlace(line source.Span, isBar bool) (lost bool) {
	if isBar {
		r.Fault(source.Syntax, line, "three dashes are the bar of a rule, and there are no rules here").
			Fix("a comment starts with two dashes and a space", insert(r.File, line.Start, "-- "))
	} else {
		r.Fault(source.Syntax, line, "this line is in no section").
			Hintf("start a section with its keyword in the first column, as in `type T ::= Bool | Int`")
	}
	return !isBar
}

const barRunes = "-─━—―−‐‑‒–﹘﹣－⎯⏤═╌╍┄┅┈┉⸺⸻‾"

// content returns a line without its comment and the white space around it.
func (r *reader) content(offset int, line string) (content source.Span, isBar bool) {
	text := strings.TrimLeftFunc(line, unicode.IsSpace)
	start, bar := offset+len(line)-len(text), len(text)-len(strings.TrimLeft(text, barRunes))
	isBar = strings.HasPrefix(text, "---") || !strings.HasPrefix(text, "-") && utf8.RuneCountInString(text[:bar]) >= 2
	if !isBar {
		bar = 0
	}
	code, _, _ := strings.Cut(text[bar:], "--")
	return r.File.Span(start, start+len(strings.TrimRightFunc(text[:bar+len(code)], unicode.IsSpace))), isBar
}

var needsNoGrammar = regexp.MustCompile(`^[ΓΔΣμσ] *::=`)

const noGrammarHint = "contexts and stores are built in, so delete this line"

// cutKeyword takes the keyword off a line that starts in the first column.
func (r *reader) cutKeyword(line source.Span, inSection bool) (keyword string, rest source.Span) {
	word := func(at int) source.Span { return r.File.Span(at, min(r.File.SkipWord(at), line.End)) }
	after := func(s source.Span) int { return min(r.File.SkipBlank(s.End), line.End) }
	first := word(line.Start)
	if second := word(after(first)); first.Text() == "gradual" && second.Text() == "rules" {
		return "gradual rules", r.File.Span(after(second), line.End)
	}
	if slices.Contains(keywords, first.Text()) {
		return first.Text(), r.File.Span(after(first), line.End)
	}
	if slices.Contains([]string{"judgement", "judgments", "judgment"}, first.Text()) {
		return "judgements", r.File.Span(after(first), line.End)
	}
	if known, ok := unsupportedSections[first.Text()]; ok {
		r.Report(known.at(first))
		return "", line
	}
	d := r.Fault(source.Syntax, line, "a line that starts in the first column must start a section")
	if first.Text() == "store" {
		d.Hintf("a store needs no section: declare its cells with `location l`, and write it in the steps")
		return "", line
	}
	if needsNoGrammar.MatchString(line.Text()) {
		d.Hintf("%s", noGrammarHint)
		return "", line
	}
	if first.Text() == "class" || first.Text() == "classes" {
		d.Hintf("a class of terms is a further `term` or `value` section, as in `term b ::= true | false` or `value nv ::= 0 | succ nv`")
		return "", line
	}
	if near := suggest.Nearest(first.Text(), slices.Values(keywords)); near != "" {
		d.Fix("did you mean "+source.Quote(near)+"?", source.Edit{Span: first, Text: near})
		return "", line
	}
	d.Notef(source.Span{}, "a section starts with %s", notation.OneOf(keywords))
	if inSection {
		d.Fix("if it belongs to the section above, indent it", insert(r.File, line.Start, "  "))
	}
	return "", line
}

// appendWords cuts a line of a declaration into its tokens.
func (r *reader) appendWords(tokens []lexer.Token, line source.Span) []lexer.Token {
	for at := line.Start; at < line.End; {
		kind, length := r.wordAt(at, r.File.Text()[at:line.End])
		tokens = append(tokens, newToken(kind, r.File.Span(at, at+length)))
		at = r.File.SkipBlank(at + length)
	}
	return tokens
}

func (r *reader) wordAt(at int, rest string) (kind lexer.TokenType, length int) {
	const single = `()[]{},;"`
	switch word := r.File.SkipWord(at) - at; {
	case word > 0:
		return wordToken, word
	case notation.CountDigits(rest) > 0:
		return digitsToken, notation.CountDigits(rest)
	case rest[0] == '"' && strings.Contains(rest[1:], `"`):
		return quotedToken, strings.Index(rest[1:], `"`) + 2
	case rest[0] == '%' && r.File.SkipWord(at+1) > at+3:
		return fixityToken, r.File.SkipWord(at+1) - at
	case strings.IndexByte(single, rest[0]) >= 0:
		return symbolToken, 1
	}
	for length < len(rest) {
		c, width := utf8.DecodeRuneInString(rest[length:])
		if unicode.IsSpace(c) || strings.ContainsRune(single+"0123456789", c) || r.File.SkipWord(at+length) > at+length {
			break
		}
		length += width
	}
	switch rest[:length] {
	case "::=", "⩴", "∷=":
		return defineToken, length
	case "|":
		return orToken, length
	}
	return symbolToken, length
}

func newToken(kind lexer.TokenType, s source.Span) lexer.Token {
	return lexer.Token{Type: kind, Value: s.Text(), Pos: lexer.Position{Offset: s.Start}}
}

func (r *reader) span(t lexer.Token) source.Span {
	return r.File.Span(t.Pos.Offset, t.Pos.Offset+len(t.Value))
}
