package syntax

import (
	"errors"
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// ParseExpr reads a file that holds one expression. The error is a [*source.Diagnostic].
func ParseExpr(file *source.File) (Expr, error) { return parseWhole(file, (*parser).expr) }

// ParseType reads a file that holds one type. The error is a [*source.Diagnostic].
func ParseType(file *source.File) (Type, error) { return parseWhole(file, (*parser).annotation) }

func parseWhole[N Node](file *source.File, rule func(*parser, tokens) (N, error)) (N, error) {
	p := acquireParser(file)
	defer p.release()
	atEnd := func(_, next *lexer.Token) bool { return next.EOF() }
	node, _, failure := parseFrom(p, 0, atEnd, func(in tokens) (N, error) { return rule(p, in) })
	if failure != nil {
		return node, failure
	}
	return node, nil
}

// item = alias | binding | expr
func (p *parser) item(in tokens) (Item, error) {
	switch in.Peek().Value {
	case "type":
		return p.aliasForm(in)
	case "let":
		return p.letForm(in, new(int))
	}
	return p.expr(in)
}

// endsItem reports whether an item ends between two tokens. A "let" belongs to
// the item before it only where that item needs an expression.
func endsItem(previous, next *lexer.Token) bool {
	if next.Value != "let" {
		return next.EOF() || next.Value == ";" || next.Value == "type"
	}
	return !slices.Contains([]string{"=", ".", "in", "if", "then", "else", "case", "=>", "(", ","}, previous.Value)
}

// A window is the lexer for one item. participle holds all its input in memory,
// so it gets an item at a time, and of a huge item only as much as it needs to
// find that the item is too deep.
type window struct {
	scanner
	ends     func(previous, next *lexer.Token) bool
	room     int
	previous lexer.Token
	next     lexer.Token // the token after the window, once that has ended
	full     bool
}

func (w *window) Next() (lexer.Token, error) {
	w.next = w.scan()
	w.room--
	if ended := w.next.EOF() || w.previous.Type != 0 && w.ends(&w.previous, &w.next); ended || w.room < 0 {
		w.full = !ended
		return lexer.EOFToken(w.next.Pos), nil
	}
	w.previous = w.next
	return w.next, nil
}

// parseFrom runs a rule on the tokens from offset to where they end. It also
// returns the offset of the token after them.
func parseFrom[N Node](p *parser, offset int, ends func(previous, next *lexer.Token) bool, rule func(tokens) (N, error)) (N, int, *source.Diagnostic) {
	var none N
	for room := 16 * source.MaxDepth; ; room *= 2 {
		w := &window{scanner: scanner{p.file, offset}, ends: ends, room: room}
		in, _ := lexer.Upgrade(w) // a window never fails
		node, err := rule(in)
		if w.full && in.Peek().EOF() {
			continue
		}
		if err == nil && !in.Peek().EOF() {
			err = expected(nothing, in.Peek())
		}
		if err != nil {
			return none, 0, p.diagnose(err, in, w)
		}
		if in.Cursor() > source.MaxDepth/2 {
			if deep := findTooDeep(node); deep != nil {
				return none, 0, tooDeep(deep.Span())
			}
		}
		return node, w.next.Pos.Offset, nil
	}
}

func (p *parser) diagnose(err error, in tokens, w *window) *source.Diagnostic {
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		return diagnostic
	}
	wrong, ok := errors.AsType[*participle.UnexpectedTokenError](err)
	if !ok { // participle's only other error here is its bound on repetition
		return source.Errorf(source.Limit, p.spanOf(in.Peek()), "this list has more than %d entries", participle.MaxIterations-1)
	}
	found := wrong.Unexpected
	if found.EOF() {
		found = w.next
	}
	before := in.Range(0, in.RawCursor())
	for len(before) > 0 && before[len(before)-1].Pos.Offset >= found.Pos.Offset {
		before = before[:len(before)-1]
	}
	return slip{p, before, &found, expectation(wrong)}.diagnostic()
}
