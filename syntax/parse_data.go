package syntax

import (
	"github.com/alecthomas/participle/v2"

	"example.com/agt/internal/hint"
	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// declaresData looks past "type name =" for a bar. Without one the item is an
// alias, and so it is if it starts as no constructor can, like "Int | Bool".
func declaresData(in tokens) bool {
	defer in.LoadCheckpoint(in.MakeCheckpoint())
	for range 3 {
		in.Next()
	}
	if first := in.Peek(); first.Type != nameToken {
		return first.Value == "|"
	}
	for depth := 0; !in.Peek().EOF(); {
		switch in.Next().Value {
		case "(", "{":
			depth++
		case ")", "}":
			depth--
		case "|":
			return depth == 0
		}
	}
	return false
}

func (p *parser) dataForm(in tokens) (Item, error) {
	first := in.Peek()
	rule, err := read(p, in, p.data, new(int))
	if err != nil {
		return nil, err
	}
	if !in.Peek().EOF() { // that may be why a type seems to have one constructor
		return nil, expected(hint.Nothing, in.Peek())
	}
	data := &Data{Place: p.since(first, in)}
	for _, written := range rule.Defs {
		def := DataDef{Name: p.name(&written.Name)}
		for i := range written.Variants {
			variant, err := p.variant(&written.Variants[i])
			if err != nil {
				return nil, err
			}
			def.Variants = append(def.Variants, variant)
		}
		if len(def.Variants) == 1 && !written.Barred {
			return nil, expected("`|`", &written.Variants[0].Name)
		}
		data.Defs = append(data.Defs, def)
	}
	return data, nil
}

func (p *parser) variant(rule *variantRule) (Variant, error) {
	variant := Variant{Name: p.name(&rule.Name)}
	if !token.IsCapital(variant.Name.Text) {
		return variant, expected(hint.Constructor, &rule.Name)
	}
	if len(rule.Fields) > source.MaxDepth { // each is a parameter of the constructor, and nests like one
		return variant, tooDeep(rule.Fields[source.MaxDepth].Span())
	}
	for _, field := range rule.Fields {
		variant.Fields = append(variant.Fields, field)
	}
	return variant, nil
}

func (p *parser) fieldType(in tokens) (fieldType, error) {
	if t := in.Peek(); !(token.Token{Kind: token.Kind(t.Type), Value: t.Value}).StartsTypeAtom() {
		return nil, participle.NextMatch
	}
	return p.typeAtom(in)
}

func (p *parser) arms(rules []armRule) []Arm {
	arms := make([]Arm, len(rules))
	for i, rule := range rules {
		arms[i] = Arm{Constructor: p.name(&rule.Constructor), Body: rule.Body}
		for _, bound := range rule.Names {
			arms[i].Names = append(arms[i].Names, p.name(&bound.Name))
		}
	}
	return arms
}
