package while

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// A mend returns the edits for a slip, or nil unless they get the grammar past it.
type mend func(slip) []source.Edit

func editsIf(helps bool, edits ...source.Edit) []source.Edit {
	if !helps {
		return nil
	}
	return edits
}

func symbol(text string) []token { return []token{{kind: symbolToken, text: text}} }

// rest returns the tokens of the command from the wrong one on.
func (s slip) rest() []token {
	if s.found.kind == lexer.EOF || s.is(";", "}") {
		return nil
	}
	return append([]token{s.found}, s.after...)
}

// getsPast reports whether the grammar reads all of before, and then two tokens of the rest or all of it.
func getsPast(before, rest []token) bool {
	rule, misfit := match(slices.Concat(before, rest))
	return len(rest) > 0 && (rule != nil || misfit >= len(before)+2)
}

func isCommand(parts ...[]token) bool {
	rule, _ := match(slices.Concat(parts...))
	return rule != nil
}

func after(t token, text string) source.Edit {
	gap := extentOf(t)
	gap.Start = gap.End
	return source.Edit{Span: gap, Text: text}
}

func textOf(tokens []token) string {
	return tokens[0].span.Through(extentOf(tokens[len(tokens)-1])).Text()
}

// cut splits tokens around the first that has the given text.
func cut(tokens []token, text string) (before, after []token) {
	if i := slices.IndexFunc(tokens, func(t token) bool { return t.text == text }); i >= 0 {
		return tokens[:i], tokens[i+1:]
	}
	return tokens, nil
}

func replaceBy(text string) mend {
	return func(s slip) []source.Edit {
		return editsIf(getsPast(s.before, append(symbol(text), s.after...)), source.Edit{Span: s.found.span, Text: text})
	}
}

func insert(keyword string) mend {
	return func(s slip) []source.Edit {
		return editsIf(getsPast(s.before, append(symbol(keyword), s.rest()...)), after(s.last(), " "+keyword))
	}
}

func separate(s slip) []source.Edit { return editsIf(getsPast(nil, s.rest()), after(s.last(), ";")) }

func dropWord(s slip) []source.Edit {
	word := s.last().span
	word.End = s.found.span.Start
	return editsIf(getsPast(s.before[:len(s.before)-1], s.rest()), source.Edit{Span: word})
}

func elseIf(s slip) []source.Edit {
	return editsIf(getsPast(s.before, slices.Concat(symbol("else"), symbol("if"), s.after)), source.Edit{Span: s.found.span, Text: "else if"})
}

// elseSkip holds back if the branch seems to go on after a ";".
func elseSkip(s slip) []source.Edit {
	return editsIf(isCommand(s.before, symbol("else"), symbol("skip")) && (s.rest() == nil || s.is(")")) && !s.bodyGoesOn(),
		after(s.last(), " else skip"))
}

// step spells out "x++" or "x--".
func step(operator string) mend {
	return func(s slip) []source.Edit {
		name := s.last().span
		text := name.File.Text()[name.End:]
		end := strings.Index(text, operator+operator) + 2
		line, _, _ := strings.Cut(text[end:], "\n")
		line = strings.TrimSpace(line)
		return editsIf(s.word() != "" && (line == "" || strings.ContainsAny(line[:1], ";})")),
			source.Edit{Span: name.File.Span(name.End, name.End+end), Text: " := " + name.Text() + " " + operator + " 1"})
	}
}

// lowerKeywords mends all the keywords of a command at once.
func lowerKeywords(s slip) (edits []source.Edit) {
	tokens := slices.Concat(s.before, s.rest())
	for i, t := range tokens {
		assigned := i+1 < len(tokens) && tokens[i+1].text == ":="
		if lower := strings.ToLower(t.text); t.kind == nameToken && keywords[lower] && !assigned {
			tokens[i] = symbol(lower)[0]
			edits = append(edits, source.Edit{Span: t.span, Text: lower})
		}
	}
	if edits == nil {
		return nil
	}
	rule, misfit := match(tokens)
	return editsIf(rule != nil || misfit > len(s.before) || keywords[s.word()] && s.is("("), edits...)
}

// randomInput is for "read x" and "read(x)".
func randomInput(s slip) []source.Edit {
	rest := s.rest()
	name := rest
	if len(rest) == 3 && rest[0].text == "(" && rest[2].text == ")" {
		name = rest[1:2]
	}
	if len(name) != 1 || name[0].kind != nameToken {
		return nil
	}
	return s.rewrite(name[0].text + " := rand")
}

// rewrite replaces the command from its first word on, with braces if it is a body that needs them.
func (s slip) rewrite(commands ...string) []source.Edit {
	rest, text := s.rest(), strings.Join(commands, "; ")
	if len(s.before) > 1 && len(commands) > 1 {
		text = "{ " + text + " }"
	}
	return []source.Edit{{Span: s.last().span.Through(extentOf(rest[len(rest)-1])), Text: text}}
}

// countingLoop is for "for i := a to b do c".
func countingLoop(s slip) []source.Edit {
	head, body := cut(s.rest(), "do")
	start, bound := cut(head, "to")
	if s.found.kind != nameToken || !isCommand(start) || !isCommand(start[:2], bound) || !isCommand(body) || s.bodyGoesOn() {
		return nil
	}
	i := s.found.text
	return s.rewrite(textOf(start), "while "+i+" <= "+textOf(bound)+" do { "+textOf(body)+"; "+i+" := "+i+" + 1 }")
}

// unrolledLoop is for "repeat c until b".
func unrolledLoop(s slip) []source.Edit {
	body, condition := cut(s.rest(), "until")
	if !isCommand(symbol("while"), condition, symbol("do"), body) {
		return nil
	}
	return s.rewrite(textOf(body), "while not ("+textOf(condition)+") do "+textOf(body))
}
