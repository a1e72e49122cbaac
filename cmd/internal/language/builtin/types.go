package builtin

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/gradual"
	"example.com/agt/internal/token"
	"example.com/agt/source"
	"example.com/agt/types"
)

// ParseTypes lets declarations come before a type, as in "type T = A | C; T -> ?".
// They hold for the types after it too. A declaration alone stands for the type that it declares.
func (l Language) ParseTypes(files ...*source.File) (parsed []language.Type, failures []*source.Diagnostic) {
	checker := l.checker(false)
	var names []types.Name
	for _, file := range files {
		declarations, rest := cutDeclarations(file)
		declared := checker.Check(declarations)
		checker.Scope, failures = declared.Scope, append(failures, declared.Diagnostics...)
		for _, data := range declared.DataTypes {
			names = append(names, data.Type.Name())
		}
		s, err := checker.ParseType(rest)
		if d, failed := errors.AsType[*source.Diagnostic](err); failed {
			failures = append(failures, placedIn(file, d))
		}
		parsed = append(parsed, s)
	}
	if failures != nil {
		return nil, failures
	}
	for i := 0; names != nil && i < len(parsed); i++ {
		parsed[i] = typeAmong{parsed[i].(gradual.Type), names}
	}
	return parsed, nil
}

// A typeAmong was given with declarations, so a "?" in it may stand for those types too.
type typeAmong struct {
	gradual.Type
	declared []types.Name
}

func among(t language.Type) typeAmong {
	if s, plain := t.(gradual.Type); plain {
		return typeAmong{Type: s}
	}
	return t.(typeAmong)
}

// Gradual returns what a type from [Language.ParseTypes] is, apart from its declarations.
func Gradual(t language.Type) gradual.Type { return among(t).Type }

// cutDeclarations cuts a file after the declarations that it starts with. The rest keeps its
// offsets. If no type follows, the rest is the name that the last of them declares.
func cutDeclarations(file *source.File) (declarations, rest *source.File) {
	text, next := file.Text(), token.At(file, 0)
	var name token.Token
	for inside := false; next.Is("type") || inside && next.Kind != token.End; next = token.At(file, next.End) {
		if next.Is("type") {
			name = token.At(file, next.End)
		}
		inside = !next.Is(";")
	}
	if name.End == 0 {
		return source.NewFile(file.Name(), ""), file
	}
	start, end := next.Start, len(text)
	if next.Kind == token.End {
		start, end = name.Start, name.End
	}
	return source.NewFile(file.Name(), text[:next.Start]), source.NewFile(file.Name(), strings.Repeat(" ", start)+text[start:end])
}

// placedIn moves an error from the rest of a file back to the file.
func placedIn(file *source.File, d *source.Diagnostic) *source.Diagnostic {
	for i, note := range d.Notes {
		if note.Span.File == d.Span.File {
			d.Notes[i].Span.File = file
		}
	}
	d.Span.File, d.Fixes = file, nil
	return d
}

func (Language) Leq(s, t language.Type) bool { return gradual.Leq(Gradual(s), Gradual(t)) }

func (Language) Members(s language.Type) iter.Seq[string] {
	return language.Printed(gradual.Members(among(s).Type, among(s).declared...))
}

func (l Language) Relate(first, second language.Type) []language.Fact {
	s, t := Gradual(first), Gradual(second)
	bound := func(of func(gradual.Joins, gradual.Type, gradual.Type) gradual.Type) string {
		other := gradual.Paper + gradual.Optimal - l.Join
		chosen, alternative := of(l.Join, s, t), of(other, s, t)
		if gradual.Equal(chosen, alternative) {
			return chosen.String()
		}
		return fmt.Sprintf("%v   (with --join %v: %v)", chosen, other, alternative)
	}
	both, consistent := Both(s, t)
	return append([]language.Fact{
		{Question: "S <:♯ T", Answer: subtype(s, t)},
		{Question: "T <:♯ S", Answer: subtype(t, s)},
		{Question: "S ∨♯ T", Answer: bound(gradual.Joins.Join)},
		{Question: "S ∧♯ T", Answer: bound(gradual.Joins.Meet)},
	}, language.Consistency(consistent, both, gradual.Lub(s, t))...)
}

// Both returns S ⊓ T, whose members are those that s and t share, and whether there are any.
func Both(s, t gradual.Type) (both gradual.Type, consistent bool) {
	switch {
	case s == gradual.Unknown:
		return t, true
	case t == gradual.Unknown:
		return s, true
	case s.Head() != t.Head() || s.Name() != t.Name():
		return gradual.Unknown, false
	case s.Head() == types.RecordHead:
		s, t = withFieldsOf(s, t), withFieldsOf(t, s)
		if s.IsOpen() {
			s, t = t, s // the result has the row of s, and is open only if both are
		}
	}
	partsOfT := maps.Collect(t.Parts())
	consistent = true
	both = s.MapParts(func(p types.Part, ofS gradual.Type) gradual.Type {
		ofT, listed := partsOfT[p]
		delete(partsOfT, p)
		common, exists := Both(ofS, ofT)
		consistent = consistent && listed && exists
		return common
	})
	return both, consistent && len(partsOfT) == 0
}

// withFieldsOf makes an open record list the fields of another too, at the type "?".
func withFieldsOf(record, other gradual.Type) gradual.Type {
	if !record.IsOpen() {
		return record
	}
	fields := record.Fields()
	for label := range other.Fields() {
		if _, listed := fields[label]; !listed {
			fields[label] = gradual.Unknown
		}
	}
	return gradual.OpenRecord(fields)
}

func subtype(sub, super gradual.Type) string {
	if lower, upper, ok := gradual.Witnesses(sub, super); ok {
		return fmt.Sprintf("yes, as %v <: %v", lower, upper)
	}
	return fmt.Sprintf("no: %v", gradual.Explain(sub, super))
}
