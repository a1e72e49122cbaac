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
	program, _ := p.sequence(0)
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

// sequence parses commands up to the end of the file or, inside braces, a "}".
func (p *parser) sequence(braces int) (seq *Seq, height int) {
	seq = &Seq{}
	for p.next.kind != lexer.EOF && (p.next.text != "}" || braces == 0) {
		switch p.next.text {
		case ";":
			p.advance()
		case "}":
			p.report(source.Errorf(source.Syntax, p.advance().span, "this `}` closes nothing"))
		default:
			if c, ok := p.command(braces); ok {
				seq.Commands, height = append(seq.Commands, c.node), max(height, c.height)
			}
		}
	}
	return seq, height
}

func (p *parser) command(braces int) (c sized[Command], ok bool) {
	tokens := p.commandTokens(braces)
	if p.stopped || len(tokens) == 0 {
		return c, false
	}
	rule, misfit := match(tokens)
	if rule == nil {
		found := p.next
		if misfit < len(tokens) {
			found = tokens[misfit]
		}
		p.report(explain(tokens[:misfit], found))
		return c, false
	}
	return builder{p, tokens}.command(rule), true
}

// commandTokens collects the tokens up to the next ";" or "}".
func (p *parser) commandTokens(braces int) []token {
	var tokens []token
	var open unfinished
	for {
		if p.next.text == ";" && scan(p.file, p.next.span.End).text == "else" {
			p.report(source.Errorf(source.Syntax, p.advance().span, "a `;` cannot come before `else`").Hintf("remove it"))
		}
		if p.next.kind == lexer.EOF || p.next.text == ";" || p.next.text == "}" {
			return tokens
		}
		t := p.advance()
		if t.text == "{" {
			t = p.group(t, braces+1)
		}
		tokens = append(tokens, t)
		if open.read(t); len(open) > source.MaxDepth {
			p.stopTooDeep(t.span)
		}
		if len(tokens) > source.MaxNodes {
			p.stop(source.Errorf(source.Limit, tokens[0].span, "this command is longer than %d tokens", source.MaxNodes).
				Hintf("compute a long expression in several assignments"))
		}
	}
}

// group parses what follows a "{" and packs it into one token.
func (p *parser) group(brace token, braces int) token {
	if braces > source.MaxDepth {
		p.stopTooDeep(brace.span)
		return brace
	}
	seq, height := p.sequence(braces)
	if p.next.kind == lexer.EOF {
		p.report(source.Errorf(source.Syntax, brace.span, "this `{` is never closed").Hintf("add a `}`"))
	}
	seq.Span = brace.span.Through(p.advance().span)
	return token{groupToken, brace.text, brace.span, sized[Command]{seq, height}}
}

// unfinished holds the conditionals, loops and parentheses that enclose a place
// in a command, outermost first.
type unfinished []construct

type construct struct {
	opener  source.Span
	awaited string // empty once only its last body is missing
}

func (u *unfinished) read(t token) {
	switch t.text {
	case "if":
		*u = append(*u, construct{t.span, "then"})
	case "while":
		*u = append(*u, construct{t.span, "do"})
	case "(":
		*u = append(*u, construct{t.span, ")"})
	case "then", "else", "do", ")":
		*u = u.awaiting()
		last := len(*u) - 1
		switch {
		case last < 0 || (*u)[last].awaited != t.text: // the grammar will stop here
		case t.text == ")":
			*u = (*u)[:last]
		case t.text == "then":
			(*u)[last].awaited = "else"
		default:
			(*u)[last].awaited = ""
		}
	}
}

// awaiting drops the innermost constructs that end when their body does.
func (u unfinished) awaiting() unfinished {
	for len(u) > 0 && u[len(u)-1].awaited == "" {
		u = u[:len(u)-1]
	}
	return u
}
