package termlaws

import (
	"iter"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/syntax"
)

// What the laws need for programs that declare data types.

// byName writes the data types in an item as a program does, for the checker to look up.
func byName[I syntax.Item](item I) I {
	var annotation func(t syntax.Type) syntax.Type
	annotation = func(t syntax.Type) syntax.Type {
		switch t := t.(type) {
		case *syntax.DataName:
			return &syntax.TypeName{Place: t.Place, Name: t.Name.Text}
		case *syntax.TypeForm:
			named := *t
			named.Parts = slices.Clone(t.Parts)
			for i, part := range t.Parts {
				named.Parts[i].Type = annotation(part.Type)
			}
			return &named
		}
		return t
	}
	return syntax.Map(item, byName[syntax.Expr], annotation)
}

// A fieldChange gives another type to one field of a declaration.
type fieldChange struct {
	declaration int
	field       syntax.Type
	to          gradual.Type
}

// fieldChanges lists the given changes of each field.
func (p program) fieldChanges(changes func(gradual.Type) []gradual.Type) (all []fieldChange) {
	for i, item := range p.declared {
		for _, field := range syntax.Children(item) {
			if usesAlias(field) {
				continue
			}
			for _, changed := range changes(syntax.Meaning(field.(syntax.Type), nil)) {
				all = append(all, fieldChange{i, field.(syntax.Type), changed})
			}
		}
	}
	return all
}

func (p program) withField(c fieldChange) program {
	return p.withDeclaration(c.declaration, syntax.Map(p.declared[c.declaration], nil, func(t syntax.Type) syntax.Type {
		if t == c.field {
			return syntax.Annotation(c.to)
		}
		return t
	}))
}

func (p program) withFields(changes func(gradual.Type) []gradual.Type) (all []program) {
	for _, change := range p.fieldChanges(changes) {
		all = append(all, p.withField(change))
	}
	return all
}

func (p program) withDeclaration(i int, item syntax.Item) program {
	p.declared = slices.Clone(p.declared)
	p.declared[i] = item
	return p
}

// withSmallerDeclarations lists p with one constructor less, or with a simpler field.
func (p program) withSmallerDeclarations() []program {
	all := p.withFields(gen.SmallerTypes)
	for i, item := range p.declared {
		data, ok := item.(*syntax.Data)
		for j := 0; ok && j < len(data.Defs); j++ {
			for k := range data.Defs[j].Variants {
				defs := slices.Clone(data.Defs)
				if defs[j].Variants = slices.Delete(slices.Clone(defs[j].Variants), k, k+1); len(defs[j].Variants) == 0 {
					defs = slices.Delete(defs, j, j+1)
				}
				if len(defs) > 0 {
					all = append(all, p.withDeclaration(i, &syntax.Data{Defs: defs}))
				}
			}
		}
	}
	return all
}

// looser lists the programs just above p in precision. A field's type is an annotation like any other.
func (p program) looser() []program {
	return append(p.withEach(gen.LooserTerms(p.term)), p.withFields(gen.LooserTypes)...)
}

func loosen(t *rapid.T, p program) program {
	for range law.Below(t, 4) {
		if looser := p.fieldChanges(gen.LooserTypes); len(looser) > 0 {
			p = p.withField(law.Pick(t, looser...))
		}
	}
	return p.with(gen.LessPrecise(p.term).Draw(t, "looser"))
}

func (p program) fullyAnnotated() bool {
	return annotations(p.term).IsPrecise() && !slices.ContainsFunc(p.declared, func(item syntax.Item) bool { return !annotations(item).IsPrecise() })
}

// declaring draws the data types of half of the programs, and returns the language for their terms.
func (s termSource) declaring(t *rapid.T) (gen.Language, []syntax.Item) {
	l := s.Language
	if !s.dataTypes || law.Below(t, 2) == 0 {
		return l, nil
	}
	l.Declared = l.Declarations().Draw(t, "data types")
	return l, []syntax.Item{l.Declared.Item}
}

// smallPrograms lists the terms of the level, and then those that use two small data types.
func (s termSource) smallPrograms(terms func(gen.Language, int) iter.Seq[syntax.Expr]) iter.Seq[program] {
	plain := lawkit.Map(terms(s.Language, s.size), program{}.with)
	if !s.dataTypes {
		return plain
	}
	l := gen.Language{Level: gen.Core, Precise: s.Precise, Declared: gen.SmallDeclarations()}
	declared := program{declared: []syntax.Item{l.Declared.Item}}
	return lawkit.Concat(plain, func(yield func(program) bool) {
		for e := range terms(l, s.size) {
			if syntax.Size(e) > s.size-2 || usesData(e) && !yield(declared.with(e)) {
				return
			}
		}
	})
}

func usesData(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.DataName, *syntax.Match:
		return true
	case *syntax.Var:
		return !strings.HasPrefix(n.Name, "x")
	}
	return slices.ContainsFunc(syntax.Children(n), usesData)
}

// readProgram parses declarations and then a term.
func readProgram(text string) program {
	items := parse(text)
	return program{declared: items[:len(items)-1], term: items[len(items)-1].(syntax.Expr)}
}

// dataPrograms are what the generators do not make: two types of one name, and
// constructors of many fields. They also take each way to build a value with a wrong field.
func dataPrograms(yield func(program) bool) {
	const namesakes = "type D = A | C Bool; type Old = D; type D = F | C Bool Bool; "
	texts := []string{
		namesakes + "A :: D", namesakes + "A :: Old", namesakes + "A :: ? :: D", namesakes + "F :: ? :: Old",
		namesakes + "if true then A else F", namesakes + "case A :: ? of F => 1 | _ => 2", namesakes + "case A of A => 1 | C x => 2",
		namesakes + `(\f: Old -> ?. f A) ((\x: D. x) :: ?)`, namesakes + `(\A. (A, F)) A`,
		"type D = | A" + strings.Repeat(" Int", 12) + "; case (A 1 2 3 :: ?) 4 5 6 7 8 9 10 11 12 of A a b c d e f g h i j k l => (a, d, l)",
	}
	for _, field := range []string{"Bool", "any", "none", "Bool -> Bool", "{x: Bool}"} {
		for _, value := range []string{"true", "1", `\x. x`, "{x = true, y = true}"} {
			for _, built := range []string{"C (□ :: ?)", "(C :: ?) (□)", `(\c. c (□)) C`} {
				built = strings.Replace(built, "□", value, 1)
				declared := "type D = | C (" + field + "); "
				texts = append(texts, declared+built, declared+"case "+built+" of C x => (x :: ?) 1", declared+"case "+built+" of C x => (x :: ?).y")
			}
		}
	}
	lawkit.Map(slices.Values(texts), readProgram)(yield)
}

// dataForms has each way for the arms of a case to be right or wrong, with □ for a subterm.
var dataForms = []string{
	"A", "C □", "□ :: D", "case □ of A => □ | C x => □", "case □ of C y => □ | _ => □", "case □ of G x y => □",
	"case □ of A => □", "case □ of A => □ | A => □", "case □ of A => □ | G x y => □", "case □ of A x => □ | C => □",
	"case □ of Z => □ | A => □", "case □ of A => □ | Z x => □", "case □ of _ => □", "case □ of A => □ | _ => □ | C x => □",
}

// dataNestings lists each of those in each place of any form, and each form in each of their places.
func dataNestings(yield func(program) bool) {
	for _, text := range slices.Concat(nest(slices.Concat(forms, dataForms), nest(dataForms, []string{"x"})), nest(dataForms, nestings(1))) {
		if !yield(readProgram(`type D = A | C Int and E = | G Bool ?; \x. ` + text)) {
			return
		}
	}
}
