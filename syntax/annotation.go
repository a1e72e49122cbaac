package syntax

import (
	"example.com/agt/gradual"
	"example.com/agt/types"
)

// Annotation returns the syntax of a type.
func Annotation(s gradual.Type) Type {
	if s.Head() == types.DataHead {
		return &DataName{Name: s.Name()}
	}
	form := &TypeForm{Head: s.Head(), Open: s.IsOpen()}
	for p, part := range s.Parts() {
		form.Parts = append(form.Parts, TypePart{p, Annotation(part)})
	}
	return form
}

// Meaning returns the type that an annotation stands for: "?" if t is nil. It
// looks names up with alias, or takes them as "?" if that is nil.
func Meaning(t Type, alias func(*TypeName) gradual.Type) gradual.Type {
	switch t := t.(type) {
	case *TypeName:
		if alias != nil {
			return alias(t)
		}
	case *DataName:
		return gradual.Data(t.Name)
	case *TypeForm:
		if t.Head != types.RecordHead {
			parts := make([]gradual.Type, 0, 2)
			for _, part := range t.Parts {
				parts = append(parts, Meaning(part.Type, alias))
			}
			return gradual.New(t.Head, parts...)
		}
		fields := make(map[string]gradual.Type, len(t.Parts))
		for _, field := range t.Parts {
			fields[field.Part.Label()] = Meaning(field.Type, alias)
		}
		if t.Open {
			return gradual.OpenRecord(fields)
		}
		return gradual.Record(fields)
	}
	return gradual.Unknown
}
