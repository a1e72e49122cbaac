package syntax

import (
	"errors"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// A parser holds the state that participle has no room for. Its grammar calls
// back into it, so the two are built and reused together.
type parser struct {
	grammar
	file *source.File

	// Parentheses make no node, so they are counted apart from the forms that do.
	openParentheses, openForms int

	afterType int // the offset of the token after the last type read
}

var parsers = sync.Pool{New: func() any {
	p := new(parser)
	p.grammar = newGrammar(p)
	return p
}}

func acquireParser(file *source.File) *parser {
	p := parsers.Get().(*parser)
	p.file, p.afterType = file, -1
	return p
}

func (p *parser) release() {
	p.file = nil
	parsers.Put(p)
}

type tokens = *lexer.PeekingLexer

var leaveTheRest = []participle.ParseOption{participle.AllowTrailing(true)}

// read runs one rule of the grammar, one level deeper by the given count.
func read[Rule any, Form interface {
	*Rule
	form
}](p *parser, in tokens, rule *participle.Parser[Rule], depth *int) (*Rule, error) {
	if *depth >= source.MaxDepth {
		return nil, tooDeep(p.spanOf(in.Peek()))
	}
	*depth++
	result, err := rule.ParseFromLexer(in, leaveTheRest...)
	*depth--
	if wrong, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
		err = expected(Form(result).awaited(lastRead(in).Value), &wrong.Unexpected)
	}
	return result, err
}

func (p *parser) spanOf(t *lexer.Token) source.Span { return p.file.Span(t.Pos.Offset, p.endOf(t)) }

func (p *parser) name(t *lexer.Token) Name { return Name{Place{p.spanOf(t)}, t.Value} }

// since returns the place from the token first to the last one read.
func (p *parser) since(first *lexer.Token, in tokens) Place {
	return Place{p.file.Span(first.Pos.Offset, p.endOf(lastRead(in)))}
}

func lastRead(in tokens) *lexer.Token { return &in.Range(in.RawCursor()-1, in.RawCursor())[0] }
