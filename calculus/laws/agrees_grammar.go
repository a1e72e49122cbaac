package laws

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/law"
	"example.com/agt/source"
)

// This file finds where the grammars of two calculi differ. They may name their metavariables,
// order their forms and number their levels as they like.

// sameForm reports whether a form of one grammar is written as a form of another is.
func sameForm(f, g *notation.Form) bool {
	return f.Role == g.Role && f.Spread == g.Spread && slices.EqualFunc(f.Items, g.Items, func(a, b notation.Item) bool {
		if a.Sort == nil || b.Sort == nil {
			return a.Sort == b.Sort && a.Text == b.Text
		}
		return a.Sort.Kind == b.Sort.Kind
	})
}

// sameRoot reports whether two trees of different grammars are the same but for their parts.
func sameRoot(a, b *tree) bool {
	nameless := a.Is(notation.Hint) || a.Is(notation.Bound) // a type's names for its variables say nothing
	return sameForm(a.Form, b.Form) && (nameless || a.Text == b.Text) && a.Number == b.Number && len(a.Parts) == len(b.Parts)
}

func sameTree(a, b *tree) bool {
	return sameRoot(a, b) && slices.EqualFunc(a.Parts, b.Parts, sameTree)
}

// A lack is a form that one side has, and the other does not.
type lack struct {
	form       *notation.Form
	has, lacks side
}

func (c comparison) unsharedForms() (unshared []lack) {
	for i, s := range c.sides {
		other := c.sides[1-i]
		for _, form := range s.allForms() {
			if !slices.ContainsFunc(other.allForms(), func(f *notation.Form) bool { return f.Sort.Kind == form.Sort.Kind && sameForm(f, form) }) {
				unshared = append(unshared, lack{form, s, other})
			}
		}
	}
	return unshared
}

// allForms lists those of terms first.
func (s side) allForms() []*notation.Form {
	forms := slices.Clone(s.Grammar.Term.Forms)
	for _, sort := range s.Grammar.Types {
		forms = append(forms, sort.Written()...)
	}
	return forms
}

// refuteBy has one case, a use of the first of the forms. Its reason lists them all.
func (c comparison) refuteBy(unshared []lack) law.Search {
	reason := []string{"the grammars differ:"}
	for _, l := range unshared {
		reason = append(reason, fmt.Sprintf("%s has %s, which %s lacks", l.has.name, describeForm(l.form), l.lacks.name))
	}
	grammar := unshared[0].has.Grammar
	sample := grammar.Sample(unshared[0].form, grammar.Smallest())
	cases := law.Cases[*tree]{
		Small: slices.Values([]*tree{sample}), SmallMethod: "a use of a form that only one side has",
		Size: gen.Size, Print: grammar.Print,
	}
	return law.ForAll(cases, func(*tree) law.Verdict { return law.Fail("%s", strings.Join(reason, "\n")) })
}

func describeForm(f *notation.Form) string {
	switch {
	case f.Role == notation.Variable:
		return "variables"
	case f.Role == notation.Numeral:
		return "numerals"
	case f.Span.File == nil:
		return source.Quote(f.String())
	}
	start, _ := f.Span.Origin().Positions()
	return fmt.Sprintf("%s in line %d", source.Quote(f.String()), start.Line)
}

// readByBoth returns a term as each side has it, or says how the other side misreads its text.
func (c comparison) readByBoth(t trial) (terms [2]*tree, misread string) {
	writer, reader := c.sides[t.from], c.sides[1-t.from]
	terms = [2]*tree{t.term, t.term}
	if writer.Grammar == reader.Grammar {
		return terms, ""
	}
	for term, problem := range reader.Grammar.Terms(source.NewFile("", writer.Grammar.Print(t.term))) {
		if problem != nil {
			return terms, fmt.Sprintf("the grammars differ: %s reads it, but for %s, %s", writer.name, reader.name, problem.Message)
		}
		terms[1-t.from] = term
	}
	if sameTree(terms[0], terms[1]) {
		return terms, ""
	}
	a, b := groupedDifferently(terms[0], terms[1])
	return terms, fmt.Sprintf("the grammars differ in how they group it:\nsee %s of %s\nand %s of %s",
		describeForm(a.Form), c.sides[0].name, describeForm(b.Form), c.sides[1].name)
}

// groupedDifferently goes down two readings of one text, for as long as just one part differs.
func groupedDifferently(a, b *tree) (*tree, *tree) {
	var differing []int
	for i := 0; sameRoot(a, b) && i < len(a.Parts); i++ {
		if !sameTree(a.Parts[i], b.Parts[i]) {
			differing = append(differing, i)
		}
	}
	if len(differing) != 1 {
		return a, b
	}
	return groupedDifferently(a.Parts[differing[0]], b.Parts[differing[0]])
}
