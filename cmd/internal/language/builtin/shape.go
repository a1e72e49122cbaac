package builtin

import (
	"example.com/agt/cmd/internal/language"
	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/types"
)

func shapeOf(s gradual.Type) *language.Shape {
	node := &language.Shape{Type: s, Unknown: gradual.Unknown}
	for role, part := range s.Parts() {
		node.Parts = append(node.Parts, language.Part{Shape: shapeOf(part), Label: role.Label()})
	}
	node.With = func(parts []language.Type, open bool) language.Type { return rebuild(s, node.Parts, parts, open) }
	switch precedence := shape.Precedence(s.Head()); {
	case s == gradual.Unknown:
		node.Unknown, node.Tokens = nil, []string{"?"}
	case s.IsOpen():
		node.Row = language.OpenRow
	case s.Head() == types.RecordHead:
		node.Row = language.ClosedRow
	case precedence == 0:
		node.Tokens = []string{s.Head().String()}
	default:
		node.Tokens = []string{"", " " + s.Head().String() + " ", ""}
		node.Parts[0].Grouped = bindsLooser(node.Parts[0].Type, precedence+1)
		node.Parts[1].Grouped = bindsLooser(node.Parts[1].Type, precedence)
	}
	return node
}

func bindsLooser(s language.Type, than int) bool {
	precedence := shape.Precedence(s.(gradual.Type).Head())
	return 0 < precedence && precedence < than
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
	case s.Head() != types.RecordHead:
		return gradual.New(s.Head(), operands...)
	case open:
		return gradual.OpenRecord(fields)
	}
	return gradual.Record(fields)
}
