package builtin

import (
	"example.com/agt/cmd/internal/language"
	"example.com/agt/gradual"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/shape"
	"example.com/agt/types"
)

func shapeOf(s gradual.Type) *language.Shape {
	node := &language.Shape{Type: s, Unknown: gradual.Unknown, Tokens: tokens, RowTokens: rowTokens}
	for role, part := range s.Parts() {
		node.Parts = append(node.Parts, language.Part{Shape: shapeOf(part), Label: role.Label()})
	}
	node.With = func(parts []language.Type, open bool) language.Type { return rebuild(s, node.Parts, parts, open) }
	switch {
	case s == gradual.Unknown:
		node.Unknown = nil
	case s.IsOpen():
		node.Row = language.OpenRow
	case s.Head() == types.RecordHead:
		node.Row = language.ClosedRow
	}
	return node
}

func tokens(t language.Type) []string {
	s := t.(gradual.Type)
	precedence := shape.Precedence(s.Head())
	if precedence == 0 {
		return []string{s.String()}
	}
	around, i := []string{"", " " + s.Head().String() + " ", ""}, 0
	for _, part := range s.Parts() {
		if inner := shape.Precedence(part.Head()); 0 < inner && inner+i <= precedence { // operators associate to the right
			around[i], around[i+1] = around[i]+"(", ")"+around[i+1]
		}
		i++
	}
	return around
}

func rowTokens(t language.Type) formula.Formula {
	s := t.(gradual.Type)
	var entries []formula.Formula
	for field := range s.Parts() {
		entries = append(entries, formula.Fill("%: %", formula.Formula{formula.New(formula.Label, field.Label())}, formula.Formula{{Kind: formula.Hole}}))
	}
	if s.IsOpen() {
		entries = append(entries, formula.Fill("?"))
	}
	return formula.Fill("{%}", formula.Join(entries, ", "))
}

// enclosedTokens is for an alias that is written out among the fields of a constructor.
func enclosedTokens(t language.Type) []string {
	around := tokens(t)
	if last := len(around) - 1; last > 0 {
		around[0], around[last] = "("+around[0], around[last]+")"
	}
	return around
}

func rebuild(s gradual.Type, written []language.Part, parts []language.Type, open bool) gradual.Type {
	var operands []gradual.Type
	fields := map[string]gradual.Type{}
	for i, part := range parts {
		if part, kept := part.(gradual.Type); kept {
			operands, fields[written[i].Label] = append(operands, part), part
		}
	}
	switch {
	case s.Head() == types.DataHead:
		return s
	case s.Head() != types.RecordHead:
		return gradual.New(s.Head(), operands...)
	case open:
		return gradual.OpenRecord(fields)
	}
	return gradual.Record(fields)
}
