package index

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/lattice"
	"example.com/agt/gradual"
	"example.com/agt/source"
)

// This file has what the built-in language and a user's calculus have in common.

// typeNodes is how much of a type is shown.
const typeNodes = 200

// A term is a subterm, with its type unless an error hides that.
type term struct {
	span source.Span
	typ  language.Type

	record gradual.Type // the type of the operand, if the term takes a field
}

func readProgram(ctx context.Context, x, earlier *Index) reader {
	var err error
	if x.language, err = custom.Select(x.File, builtin.Language{}, x.config.Open); err != nil {
		d := source.Errorf(source.Scope, x.File.Line(1), "this calculus has faults, so the program cannot be checked")
		faults, _ := errors.AsType[custom.Faults](err)
		for _, fault := range faults {
			d.Notef(fault.Span, "%s", fault.Message)
		}
		x.Diagnostics = []*source.Diagnostic{d}
		return unread{}
	}
	if chosen, ok := x.language.(custom.Language); ok {
		for _, misread := range chosen.Calculus.Warnings() {
			warning := source.Errorf(source.Scope, x.File.Line(1), "this calculus is not read quite as it was written")
			x.Warnings = append(x.Warnings, warning.Notef(misread.Span, "%s", misread.Message))
		}
		return readInCalculus(x, chosen.Calculus)
	}
	if warning := x.language.(builtin.Language).Warning; warning != nil {
		x.Warnings = append(x.Warnings, warning)
	}
	return readBuiltIn(ctx, x, earlier)
}

func (x *Index) markCast(at source.Span, from, to language.Type, when string) *source.Diagnostic {
	const nodes = 40
	d := source.Errorf(source.Cast, at, "this has type `%s`, and `%s` is demanded: the cast may fail %s", from.Abbreviate(nodes), to.Abbreviate(nodes), when)
	x.Casts = append(x.Casts, d)
	return d
}

// innermostTerm returns the last of the shortest terms around an offset.
func (c *contents) innermostTerm(offset int) (found term, ok bool) {
	for _, t := range c.terms {
		if holds(t.span, offset) && (!ok || t.span.End-t.span.Start <= found.span.End-found.span.Start) {
			found, ok = t, true
		}
	}
	return found, ok
}

// hoverInProgram gives the type of a binder or a term, and the casts around it.
func hoverInProgram(x *Index, offset int) (Hover, bool) {
	found, ok := x.contents().innermostTerm(offset)
	name, named := x.At(offset)
	named = named && holds(name.Span, offset)
	if named && name.variants.File != nil {
		return Hover{Span: name.Span, Code: "type " + name.Name + cutShort(name.variants.Text())}, true
	}
	if named && name.isTypeVariable {
		return Hover{Span: name.Span, Code: name.Name, Prose: []string{"This is a type variable."}}, true
	}
	if named && name.Class == Type && name.typ != nil {
		return Hover{Span: name.Span, Code: "type " + name.Name + " = " + name.typ.Abbreviate(typeNodes)}, true
	}
	if named && (name.Defines && name.Class != Field || name.Class == Constructor) {
		found, ok = term{span: name.Span, typ: name.typ}, true
	}
	hover := Hover{Span: found.span, Code: brief(found.span)}
	if found.typ == nil {
		hover.Prose = append(hover.Prose, "This has no type, because of an error.")
	} else {
		hover.Code += " : " + found.typ.Abbreviate(typeNodes)
	}
	for _, cast := range slices.Backward(x.Casts) {
		if !holds(cast.Span, offset) || name.Defines && named {
			continue
		}
		subject := "This"
		if cast.Span != found.span {
			subject = source.Quote(brief(cast.Span))
		}
		if hover.Prose = append(hover.Prose, subject+strings.TrimPrefix(cast.Message, "this")+"."); len(hover.Prose) > 2 {
			break
		}
	}
	return hover, ok
}

// Loosenings are the smallest changes to annotations that make a rejected
// program check. There are none if it has errors other than of type.
func (x *Index) Loosenings(ctx context.Context) (fixes []source.Fix) {
	const most = 5
	if x.language == nil {
		return nil
	}
	program, _ := lattice.Config{Language: x.language, Limit: 2}.Load(x.File)
	if program == nil || len(program.Diagnostics) == 0 {
		return nil
	}
	versions := program.Repairs(ctx).Versions
	slices.SortStableFunc(versions, func(a, b lattice.Version) int { return a.Steps() - b.Steps() })
	for _, version := range versions[:min(len(versions), most)] {
		var fix source.Fix
		var changes []string
		for _, a := range program.Annotations {
			if a.LoosenedIn(version) {
				looser := a.Under(version).String()
				if isWord(a.Span.Text()) && strings.HasPrefix(a.Owner, language.FieldOwner) && strings.Contains(looser, " ") {
					looser = "(" + looser + ")" // it was an alias, among other fields
				}
				fix.Edits = append(fix.Edits, source.Edit{Span: a.Span, Text: looser})
				changes = append(changes, fmt.Sprintf("%s to %s (%s)", source.Quote(brief(a.Span)), source.Quote(looser), a.Owner))
			}
		}
		fix.Hint = "loosen " + strings.Join(changes, " and ")
		fixes = append(fixes, fix)
	}
	return fixes
}
