package compile

import (
	"cmp"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/arith"
)

// A Sum is a Number, or that of the numeral in a Register, or an Operation on two others.
type Sum struct {
	Register int // or 0, since the redex is no numeral
	Number   int64

	Operation   func(a, b int64) (result int64, exists bool)
	Sign        string
	Left, Right *Sum
}

// A Comparison is a %when.
type Comparison struct {
	Left, Right *Sum
	arith.Ordering
}

func (x *compiler) sum(t *tree) *Sum {
	switch t.Form.Role {
	case notation.Numeral:
		return &Sum{Number: t.Number}
	case notation.Meta:
		return &Sum{Register: x.first[t.Number].Index}
	case notation.Compute:
		return x.sum(t.Parts[0])
	}
	sign := t.Form.Items[1].Text
	return &Sum{Operation: arith.Operators[sign], Sign: sign, Left: x.sum(t.Parts[0]), Right: x.sum(t.Parts[1])}
}

var plainSigns = map[string]string{"≤": "<=", "≥": ">=", "=": "==", "≠": "!="}

func (x *compiler) comparison(test *tree) Comparison {
	sign := test.Form.Items[2].Text
	return Comparison{x.sum(test.Parts[0]), x.sum(test.Parts[1]), arith.Orderings[cmp.Or(plainSigns[sign], sign)]}
}
