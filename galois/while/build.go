package while

import (
	"math/big"
	"slices"
	"strings"

	"example.com/agt/source"
)

// A builder turns what the grammar matched into a tree. Where it reports an
// error it puts in a stand-in, so that no other error follows from that one.
type builder struct {
	parser *parser
	tokens []token
}

// An expression is an Arith or a Bool, before its context says which it must be.
type expression struct {
	sized[Node]
	extent source.Span // with any parentheses around it
}

// above returns the height of a node, given the greatest among its children.
func (b builder) above(height int, at source.Span) int {
	if height >= source.MaxDepth {
		b.parser.stopTooDeep(at)
	}
	return height + 1
}

func (b builder) command(rule *commandRule) sized[Command] {
	first, last := b.tokens[rule.Pos.Offset], b.tokens[rule.EndPos.Offset-1]
	span := first.span.Through(extentOf(last))
	switch {
	case rule.Assigned != nil:
		value := b.expression(rule.Assigned)
		return sized[Command]{&Assign{span, first.text, b.arith(value)}, b.above(value.height, first.span)}
	case rule.If != nil:
		cond, then, otherwise := b.expression(rule.If.Cond), b.command(rule.If.Then), b.command(rule.If.Else)
		height := b.above(max(cond.height, then.height, otherwise.height), first.span)
		return sized[Command]{&If{span, b.bool(cond), then.node, otherwise.node}, height}
	case rule.While != nil:
		cond, body := b.expression(rule.While.Cond), b.command(rule.While.Body)
		return sized[Command]{&While{span, b.bool(cond), body.node}, b.above(max(cond.height, body.height), first.span)}
	case rule.Group:
		return first.group
	}
	return sized[Command]{&Skip{span}, 1}
}

func (b builder) expression(rule *expressionRule) expression {
	e, _ := b.climb(rule.Operands, orLevel)
	return e
}

// climb combines operands while the operators between them bind at least as
// tightly as level, and returns the operands left over.
func (b builder) climb(operands []*operandRule, level int) (expression, []*operandRule) {
	left, rest := b.negation(operands)
	for len(rest) > 0 {
		operator := b.tokens[rest[0].Pos.Offset-1]
		if precedence[operator.text] < level {
			break
		}
		var right expression
		right, rest = b.climb(rest, precedence[operator.text]+1)
		left = b.binary(left, operator, right)
	}
	return left, rest
}

// negation reads the first operand. If that is negated, so is the whole comparison that it starts.
func (b builder) negation(operands []*operandRule) (expression, []*operandRule) {
	first := operands[0]
	if len(first.Nots) == 0 {
		return b.operand(first), operands[1:]
	}
	nots := b.tokens[first.Pos.Offset:][:len(first.Nots)]
	first.Pos.Offset, first.Nots = first.Pos.Offset+len(nots), nil
	e, rest := b.climb(operands, compareLevel)
	for _, not := range slices.Backward(nots) {
		span := not.span.Through(e.extent)
		e = expression{sized[Node]{&Not{span, b.bool(e)}, b.above(e.height, not.span)}, span}
	}
	return e, rest
}

func (b builder) binary(left expression, operator token, right expression) expression {
	span := left.extent.Through(right.extent)
	var node Node
	switch precedence[operator.text] {
	case orLevel, andLevel:
		node = &Logic{span, LogicOp(operator.text), b.bool(left), b.bool(right)}
	case compareLevel:
		node = &Compare{span, CompareOp(operator.text), b.arith(left), b.arith(right)}
	default:
		node = &Binary{span, ArithOp(operator.text), b.arith(left), b.arith(right)}
	}
	return expression{sized[Node]{node, b.above(max(left.height, right.height), operator.span)}, span}
}

func (b builder) operand(rule *operandRule) expression {
	tokens, minuses := b.tokens[rule.Pos.Offset:rule.EndPos.Offset], len(rule.Minuses)
	last := tokens[len(tokens)-1]
	e := expression{extent: tokens[minuses].span.Through(last.span)}
	switch {
	case rule.Bounds != nil:
		low, high := b.expression(rule.Bounds[0]), b.expression(rule.Bounds[1])
		e.sized = sized[Node]{&Range{e.extent, b.arith(low), b.arith(high)}, b.above(max(low.height, high.height), e.extent)}
	case rule.Inner != nil:
		e.sized = b.expression(rule.Inner).sized
	case last.kind == numberToken && minuses > 0:
		minuses--
		e.extent = tokens[minuses].span.Through(last.span)
		value := b.integer(last)
		e.sized = sized[Node]{&Number{e.extent, value.Neg(value)}, 1}
	default:
		e.sized = sized[Node]{b.atom(last), 1}
	}
	for _, minus := range slices.Backward(tokens[:minuses]) {
		span := minus.span.Through(last.span)
		e = expression{sized[Node]{&Negate{span, b.arith(e)}, b.above(e.height, minus.span)}, span}
	}
	return e
}

func (b builder) atom(t token) Node {
	switch {
	case t.kind == numberToken:
		return &Number{t.span, b.integer(t)}
	case t.kind == nameToken:
		return &Variable{t.span, t.text}
	case t.text == "rand":
		return &Rand{t.span}
	}
	return &Constant{t.span, t.text == "true"}
}

func (b builder) integer(t token) *big.Int {
	// Conversion takes quadratic time, so rule out by length what cannot fit:
	// a digit is worth more than three bits.
	if digits := strings.TrimLeft(t.text, "0"); len(digits) <= maxBits/3 {
		if value, ok := new(big.Int).SetString("0"+digits, 10); ok && value.BitLen() <= maxBits {
			return value
		}
	}
	b.parser.report(tooManyBits(t.span))
	return new(big.Int)
}

func (b builder) arith(e expression) Arith {
	if node, ok := e.node.(Arith); ok {
		return node
	}
	b.parser.report(source.Errorf(source.Syntax, e.extent, "expected an integer, but found a condition").
		Hintf("only `if`, `while`, `not`, `&&` and `||` take a condition; write `a < b < c` as `a < b && b < c`"))
	return &Rand{e.extent}
}

func (b builder) bool(e expression) Bool {
	if node, ok := e.node.(Bool); ok {
		return node
	}
	b.parser.report(notACondition(e))
	return &Constant{Span: e.extent}
}
