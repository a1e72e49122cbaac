package syntax

import (
	"math"
	"slices"
	"strconv"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/internal/hint"
	"example.com/agt/internal/token"
	"example.com/agt/source"
	"example.com/agt/types"
)

// expr = lambda | let | if | case | binary { "::" type }
func (p *parser) expr(in tokens) (Expr, error) {
	first := in.Peek()
	switch first.Value {
	case `\`:
		return p.lambdaForm(in)
	case "let":
		return p.letIn(in)
	case "if":
		return p.ifForm(in)
	case "case":
		return p.caseForm(in)
	}
	e, err := p.binary(in, orLevel)
	for links := 1; err == nil && in.Peek().Value == "::"; links++ {
		if err = p.link(in, links); err != nil {
			break
		}
		var to Type
		to, err = p.annotation(in)
		e = &Ascribe{p.since(first, in), e, to}
	}
	return e, err
}

// link reads the operator that makes a chain the given number of links long.
func (p *parser) link(in tokens, links int) error {
	if operator := in.Next(); links > source.MaxDepth {
		return tooDeep(p.spanOf(operator))
	}
	return nil
}

func binaryOp(t *lexer.Token) Op {
	if t.Value == "=" {
		return Equal
	}
	return Op(t.Value)
}

// binary reads a chain of the operators that bind at least as tightly as lowest.
func (p *parser) binary(in tokens, lowest level) (Expr, error) {
	first := in.Peek()
	left, err := p.unary(in)
	for links := 1; err == nil && binaryOp(in.Peek()).level() >= lowest; links++ {
		op := binaryOp(in.Peek())
		if err = p.link(in, links); err != nil {
			break
		}
		var right Expr
		right, err = p.binary(in, op.level()+1)
		left = &Binary{p.since(first, in), op, left, right}
		if err == nil && op.IsComparison() && binaryOp(in.Peek()).IsComparison() {
			err = source.Errorf(source.Syntax, p.spanOf(in.Peek()), "comparisons cannot be chained")
		}
	}
	return left, err
}

// unary = { "-" } application
func (p *parser) unary(in tokens) (Expr, error) {
	return p.prefixed(in, func(word string) bool { return word == "-" }, (*parser).application)
}

// application = { "not" | "fst" | "snd" | "inl" | "inr" } post { post }
func (p *parser) application(in tokens) (Expr, error) {
	first := in.Peek()
	e, err := p.prefixed(in, isPrefixWord, (*parser).post)
	for links := 1; err == nil && startsAtom(in.Peek()); links++ {
		if links > source.MaxDepth {
			return nil, tooDeep(p.spanOf(in.Peek()))
		}
		var arg Expr
		arg, err = p.post(in)
		e = &App{p.since(first, in), e, arg}
	}
	return e, err
}

func isPrefixWord(word string) bool {
	return word == "not" || word == "fst" || word == "snd" || word == "inl" || word == "inr"
}

func (p *parser) prefixed(in tokens, isPrefix func(string) bool, operand func(*parser, tokens) (Expr, error)) (Expr, error) {
	start := in.RawCursor()
	for links := 1; isPrefix(in.Peek().Value); links++ {
		if err := p.link(in, links); err != nil {
			return nil, err
		}
	}
	prefixes := in.Range(start, in.RawCursor())
	e, err := operand(p, in)
	for i := range slices.Backward(prefixes) {
		switch place := p.since(&prefixes[i], in); prefixes[i].Value {
		case "fst":
			e = &Project{place, types.Fst, e}
		case "snd":
			e = &Project{place, types.Snd, e}
		case "inl":
			e = &Inject{place, types.Left, e}
		case "inr":
			e = &Inject{place, types.Right, e}
		default:
			e = &Unary{place, Op(prefixes[i].Value), e}
		}
	}
	return e, err
}

// post = atom { "." name }
func (p *parser) post(in tokens) (Expr, error) {
	first := in.Peek()
	e, err := p.atom(in)
	for links := 1; err == nil && in.Peek().Value == "."; links++ {
		if err = p.link(in, links); err != nil {
			break
		}
		if in.Peek().Type != nameToken {
			return nil, expected(hint.Label, in.Peek())
		}
		label := in.Next().Value
		e = &Project{p.since(first, in), types.Field(label), e}
	}
	return e, err
}

func startsAtom(t *lexer.Token) bool {
	return token.Token{Kind: token.Kind(t.Type), Value: t.Value}.StartsAtom()
}

// atom = name | integer | "true" | "false" | tuple | record
func (p *parser) atom(in tokens) (Expr, error) {
	t := in.Peek()
	switch {
	case !startsAtom(t):
		return nil, expected(hint.Expression, t)
	case t.Value == "(":
		return p.tupleForm(in)
	case t.Value == "{":
		return p.recordForm(in)
	}
	place := Place{p.spanOf(in.Next())}
	switch t.Type {
	case nameToken:
		return &Var{place, t.Value}, nil
	case integerToken:
		value, err := strconv.ParseInt(t.Value, 10, 64)
		if err != nil {
			return nil, source.Errorf(source.Syntax, place.At, "this integer does not fit in 64 bits").
				Hintf("the largest is %d", int64(math.MaxInt64))
		}
		return &Int{place, value}, nil
	}
	return &Bool{place, t.Value == "true"}, nil
}
