package syntax

import (
	"example.com/agt/internal/hint"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/types"
)

// annotation reads a type. The infix constructors, and how tightly each binds,
// come from the table in package shape.
func (p *parser) annotation(in tokens) (Type, error) {
	t, err := p.infixType(in, 1)
	if err == nil {
		p.afterType = in.Peek().Pos.Offset
	}
	return t, err
}

func (p *parser) infixType(in tokens, lowest int) (Type, error) {
	first := in.Peek()
	left, err := p.typeAtom(in)
	for err == nil {
		head, ok := shape.Spelled(in.Peek().Value)
		if !ok || shape.Precedence(head) < lowest {
			break
		}
		if operator := in.Next(); p.openForms >= source.MaxDepth {
			return nil, tooDeep(p.spanOf(operator))
		}
		p.openForms++
		var right Type
		right, err = p.infixType(in, shape.Precedence(head))
		p.openForms--
		parts := []TypePart{{shape.Nth(head, 0), left}, {shape.Nth(head, 1), right}}
		left = &TypeForm{Place: p.since(first, in), Head: head, Parts: parts}
	}
	return left, err
}

func (p *parser) typeAtom(in tokens) (Type, error) {
	t := in.Peek()
	switch head, spelled := shape.Spelled(t.Value); {
	case t.Type == nameToken:
		return &TypeName{Place{p.spanOf(in.Next())}, t.Value}, nil
	case spelled && shape.Precedence(head) == 0:
		return &TypeForm{Place: Place{p.spanOf(in.Next())}, Head: head}, nil
	case t.Value == "{":
		return p.recordTypeForm(in)
	case t.Value == "(":
		rule, err := read(p, in, p.groupType, &p.openParentheses)
		if err != nil {
			return nil, err
		}
		return rule.Type, nil
	}
	return nil, expected(hint.Type, t)
}

func (p *parser) recordTypeForm(in tokens) (Type, error) {
	first := in.Peek()
	rule, err := read(p, in, p.recordType, &p.openForms)
	if err != nil {
		return nil, err
	}
	record := &TypeForm{Place: p.since(first, in), Head: types.RecordHead, Open: rule.Row.Value == "?"}
	var labels labelList
	for _, field := range rule.Fields {
		if err := labels.add(p, &field.Label, field.Comma); err != nil {
			return nil, err
		}
		record.Parts = append(record.Parts, TypePart{types.Field(field.Label.Value), field.Type})
	}
	if record.Open && labels.commaMissing {
		return nil, expected("`,`", &rule.Row)
	}
	return record, nil
}
