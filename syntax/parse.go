package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/internal/hint"
	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// ParseExpr reads a file that holds one expression. The error is a [*source.Diagnostic].
func ParseExpr(file *source.File) (Expr, error) { return parseWhole(file, (*parser).expr) }

// ParseType reads a file that holds one type. The error is a [*source.Diagnostic].
func ParseType(file *source.File) (Type, error) { return parseWhole(file, (*parser).annotation) }

func parseWhole[N Node](file *source.File, rule func(*parser, tokens) (N, error)) (N, error) {
	attempt := func(file *source.File) (N, *hint.Slip) {
		p := acquireParser(file)
		defer p.release()
		never := func(_, _ token.Token) bool { return false }
		node, _, slip := parseFrom(p, 0, never, func(in tokens) (N, error) { return rule(p, in) })
		return node, slip
	}
	node, slip := attempt(file)
	if slip == nil {
		return node, nil
	}
	return node, withHints(slip, file.Span(file.SkipBlank(0), len(file.Text())), func(edited *source.File) int {
		if _, slip := attempt(edited); slip != nil {
			return slip.Span.Start
		}
		return -1
	})
}

// item = alias | data | binding | expr
func (p *parser) item(in tokens) (Item, error) {
	switch in.Peek().Value {
	case "type":
		if declaresData(in) {
			return p.dataForm(in)
		}
		return p.aliasForm(in)
	case "let":
		return p.letForm(in, new(int))
	}
	return p.expr(in)
}

// endsItem reports whether an item ends between two tokens. A "let" belongs to
// the item before it only where that item needs an expression.
func endsItem(previous, next token.Token) bool {
	if next.Value != "let" {
		return next.Value == ";" || next.Value == "type"
	}
	return !previous.Is("=", ".", "in", "if", "then", "else", "case", "=>", "(", ",")
}

// parseFrom runs a rule on the tokens from offset to where they end. It also
// returns the offset of the token after them.
func parseFrom[N Node](p *parser, offset int, ends func(previous, next token.Token) bool, rule func(tokens) (N, error)) (N, int, *hint.Slip) {
	var none N
	for room := firstWindow; ; room = maxTokens() {
		w := newWindow(p.file, offset, room, ends)
		in, _ := lexer.Upgrade(w) // a window never fails
		node, err := rule(in)
		if w.full && in.Peek().EOF() {
			if tooLong(p.file, offset, ends) {
				return none, 0, &hint.Slip{Diagnostic: longItem(token.At(p.file, offset).Span(p.file))}
			}
			continue
		}
		if err == nil && !in.Peek().EOF() {
			err = expected(hint.Nothing, in.Peek())
		}
		if err == nil && in.Cursor() > source.MaxDepth/2 {
			if deep := findTooDeep(node); deep != nil {
				err = tooDeep(deep.Span())
			}
		}
		if err != nil {
			return none, 0, p.diagnose(err, in, w)
		}
		return node, w.next.Start, nil
	}
}
