package while

import (
	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// Parse reads a program. If there are diagnostics, they are in source order and
// the program is nil. After an error, parsing resumes at the next ";" or "}".
//
// A tree may be [source.MaxDepth] deep, not counting sequences; so may brackets.
// One command may have [source.MaxNodes] tokens, not counting those in braces,
// and a program five times as many.
func Parse(file *source.File) (*Seq, []*source.Diagnostic) {
	p := parser{file: file, next: scan(file, 0)}
	program, _ := p.sequence(0, "")
	if len(p.diagnostics) > 0 {
		source.Sort(p.diagnostics)
		return nil, p.diagnostics
	}
	program.Span = file.Span(0, len(file.Text()))
	return program, nil
}

// maxTokens keeps a program's tree and its invariants within 2 GiB or so, which
// the limit on a file's size does not.
const maxTokens = 5 * source.MaxNodes

// A parser cuts the text at ";" and at braces, and hands the grammar one
// command at a time. That is what lets it check the depth beforehand, carry on
// after an error, and read a sequence of any length.
type parser struct {
	file        *source.File
	next        token
	tokens      int // read so far
	diagnostics []*source.Diagnostic
	stopped     bool
}

// A sized node knows the height of its tree.
type sized[N Node] struct {
	node   N
	height int
}

func (p *parser) advance() token {
	current := p.next
	if !p.stopped {
		p.next = scan(p.file, current.span.End)
	}
	if p.tokens++; p.tokens > maxTokens {
		p.stop(source.Errorf(source.Limit, current.span, "the program is longer than %d tokens", maxTokens))
	}
	return current
}

func (p *parser) report(d *source.Diagnostic) {
	switch {
	case p.stopped:
	case len(p.diagnostics) == source.MaxDiagnostics-1:
		p.stop(source.Errorf(source.Limit, d.Span, "too many errors; the rest of the file was not read"))
	default:
		p.diagnostics = append(p.diagnostics, d)
	}
}

// stop reports a last diagnostic and makes the file seem to end.
func (p *parser) stop(d *source.Diagnostic) {
	if !p.stopped {
		p.diagnostics = append(p.diagnostics, d)
		p.stopped, p.next = true, token{kind: lexer.EOF, span: d.Span}
	}
}

func (p *parser) stopTooDeep(span source.Span) {
	p.stop(source.Errorf(source.Limit, span, "the program is nested more than %d deep", source.MaxDepth).
		Hintf("each operator of a chain counts as a level; compute a long expression in several assignments"))
}

// sequence parses commands up to the end of the file, or to the closer of their group.
func (p *parser) sequence(braces int, closer string) (seq *Seq, height int) {
	seq = &Seq{}
	for p.next.kind != lexer.EOF && p.next.text != closer {
		switch p.next.text {
		case ";":
			p.advance()
		case "}":
			if closer != "" {
				return seq, height // it may close an outer group
			}
			p.report(source.Errorf(source.Syntax, p.advance().span, "this `}` closes nothing"))
		default:
			if c, ok := p.command(braces, closer); ok {
				seq.Commands, height = append(seq.Commands, c.node), max(height, c.height)
			}
		}
	}
	return seq, height
}

func (p *parser) command(braces int, closer string) (c sized[Command], ok bool) {
	tokens := p.commandTokens(braces, closer)
	if p.stopped || len(tokens) == 0 {
		return c, false
	}
	rule, misfit := match(tokens)
	if rule == nil {
		found, after := p.next, tokens[misfit:]
		if len(after) > 0 {
			found, after = after[0], after[1:]
		}
		p.report(explain(tokens[:misfit], found, after))
		return c, false
	}
	return builder{p, tokens}.command(rule), true
}

// commandTokens collects the tokens up to the next ";", "}" or closer.
func (p *parser) commandTokens(braces int, closer string) []token {
	var tokens []token
	var open unfinished
	for parentheses := 0; ; {
		if p.next.text == ";" && scan(p.file, p.next.span.End).text == "else" {
			semicolon := p.advance().span
			p.report(source.Errorf(source.Syntax, semicolon, "a `;` cannot come before `else`").Fix("remove it", source.Edit{Span: semicolon}))
		}
		if p.next.kind == lexer.EOF || p.next.text == ";" || p.next.text == "}" || p.next.text == closer && parentheses <= 0 {
			return tokens
		}
		t := p.advance()
		switch t = asOperator(t, tokens, p.next); {
		case t.text == "{":
			t = p.group(t, "}", braces+1)
		case t.text == "(" && commandFollows(tokens):
			t = p.group(t, ")", braces+1)
		case t.text == "(":
			parentheses++
		case t.text == ")":
			parentheses--
		}
		tokens = append(tokens, t)
		if open.read(tokens); len(open) > source.MaxDepth {
			p.stopTooDeep(t.span)
		}
		if len(tokens) > source.MaxNodes {
			p.stop(source.Errorf(source.Limit, tokens[0].span, "this command is longer than %d tokens", source.MaxNodes).
				Hintf("compute a long expression in several assignments"))
		}
	}
}

// group parses what follows a "{" or a "(", and packs it into one token.
func (p *parser) group(brace token, closer string, braces int) token {
	if braces > source.MaxDepth {
		p.stopTooDeep(brace.span)
		return brace
	}
	seq, height := p.sequence(braces, closer)
	seq.Span = brace.span.Through(p.next.span)
	if p.next.text == closer {
		p.advance()
	} else {
		p.report(source.Errorf(source.Syntax, brace.span, "this `%s` is never closed", brace.text).Hintf("add a `%s` where the group ends", closer))
	}
	return token{groupToken, "{", brace.span, sized[Command]{seq, height}}
}
