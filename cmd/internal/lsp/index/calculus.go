package index

import (
	"context"
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/outline"
	"example.com/agt/source"
)

// inCalculus reads a program of a user's calculus.
type inCalculus struct {
	calculus *calculus.Calculus
	checked  *calculus.Program
}

func readInCalculus(x *Index, c *calculus.Calculus) reader {
	checked := c.Check(x.File, calculus.Config{Derive: true})
	x.Diagnostics = checked.Diagnostics
	var mark func(*calculus.Derivation)
	mark = func(d *calculus.Derivation) {
		for _, premise := range d.Premises {
			if premise.MayFail && premise.Derived && !d.Failed {
				x.markCast(premise.Term.Span(), premise.Type, premise.Demand, "when the program runs")
			}
			mark(premise)
		}
	}
	for _, item := range checked.Items {
		mark(item.Derivation)
	}
	source.Sort(x.Casts)
	return inCalculus{c, checked}
}

func (r inCalculus) hover(_ context.Context, x *Index, offset int) (Hover, bool) {
	return hoverInProgram(x, offset)
}

func (r inCalculus) list(c *contents) {
	c.addCalculusWords(calculus.Front.Outline(r.calculus).Words(c.file), r.calculus)
	var listTerms func(*calculus.Derivation)
	listTerms = func(d *calculus.Derivation) {
		found := term{span: d.Term.Span()}
		if d.Derived {
			found.typ = d.Type
		}
		if c.terms = append(c.terms, found); d.Refers != nil {
			c.use(found.span, d.Refers.Span)
		}
		for _, premise := range d.Premises {
			for a := premise.Context; a != d.Context; a = a.Outer {
				if a.IsTypeVariable {
					c.bind(a.Span, Type, nil, premise.Term.Span())
				} else {
					c.bind(a.Span, Parameter, a.Type, premise.Term.Span())
				}
			}
			listTerms(premise)
		}
	}
	after := func(item source.Span) source.Span { return c.file.Span(item.End, len(c.file.Text())) }
	for _, alias := range r.checked.Aliases {
		c.bind(alias.Name, Type, alias.Type, after(alias.Type.Span()))
		for _, use := range alias.Uses {
			c.use(use, alias.Name)
		}
		c.typeNames = append(c.typeNames, alias.Uses...)
		c.outline = append(c.outline, Entry{alias.Name.Text(), brief(alias.Type.Span()), Type, alias.Name.Through(alias.Type.Span()), alias.Name})
	}
	for _, item := range r.checked.Items {
		listTerms(item.Derivation)
		for _, t := range item.Term.Annotations() {
			if at := t.Span(); at.Start == at.End {
				c.omissions = append(c.omissions, Omission{at, "A name without an annotation has the unknown type.", source.Edit{Span: at, Text: ":?"}})
			}
		}
		entry := Entry{Name: brief(item.Term.Span()), Class: Expression, Whole: item.Term.Span(), Head: item.Term.Span()}
		if item.Name.File != nil {
			entry = Entry{Name: item.Name.Text(), Class: Variable, Whole: item.Name.Through(entry.Whole), Head: item.Name}
			symbol := c.bind(item.Name, Variable, nil, after(entry.Whole))
			if item.Derivation.Derived {
				symbol.typ = item.Type
			}
		}
		if item.Derivation.Derived {
			entry.Detail = item.Type.Abbreviate(language.TypeNodes)
		}
		c.outline = append(c.outline, entry)
	}
	slices.SortStableFunc(c.outline, func(a, b Entry) int { return a.Head.Start - b.Head.Start })
}

func (r inCalculus) complete(ctx context.Context, x *Index, word source.Span) (found []Completion) {
	patched, err := x.withPlaceholder(ctx, word, x.File.Text()[word.End:])
	if err != nil {
		return nil
	}
	c := patched.contents()
	if name, named := patched.At(word.Start); named && name.Class == Field {
		return c.mentioned(word, Field)
	}
	if _, parsed := c.innermostTerm(word.Start); parsed {
		found = c.visible(word.Start, slices.ContainsFunc(c.typeNames, func(at source.Span) bool { return at.Start == word.Start }))
	} else { // any name of the unfinished term may be in scope
		seen := map[string]bool{}
		for _, defined := range c.visible(word.Start, false) {
			seen[defined.Name], found = true, append(found, defined)
		}
		start := max(strings.LastIndex(x.File.Text()[:word.Start], ";;"), 0)
		for _, w := range x.contents().words {
			if name := w.Span.Text(); w.Class == Variable && start <= w.Span.Start && w.Span.Start < word.Start && !seen[name] {
				seen[name], found = true, append(found, Completion{Name: name, Class: Variable})
			}
		}
	}
	return append(found, declaredWords(r.calculus)...)
}

// declaredWords lists the words in the forms of a calculus, which may be nil.
func declaredWords(c *calculus.Calculus) (found []Completion) {
	if c == nil {
		return nil
	}
	seen := map[string]bool{}
	for _, production := range calculus.Front.Outline(c).Grammar() {
		class := Keyword
		if production.Keyword == "type" {
			class = Type
		}
		for _, form := range production.Forms {
			for _, piece := range form {
				if piece.IsDeclared() && isWord(piece.Text) && !seen[piece.Text] {
					seen[piece.Text], found = true, append(found, Completion{piece.Text, form.String(), class})
				}
			}
		}
	}
	return found
}

// addCalculusWords lists the words of a calculus file or of a program. The calculus is nil if it has faults.
func (c *contents) addCalculusWords(words []outline.Word, of *calculus.Calculus) {
	classes := map[string]Class{}
	for _, declared := range declaredWords(of) {
		classes[declared.Name] = declared.Class
	}
	for _, w := range words {
		class, text := Operator, w.Span.Text()
		switch {
		case w.Kind == outline.Metavariable && strings.HasPrefix(text, w.Declared.Text()):
			class = Metavariable
			symbol := c.mention(c.file.Span(w.Span.Start, w.Span.Start+len(w.Declared.Text())), class, w.Span == w.Declared)
			if w.Declared.File != c.file {
				symbol.declaration = w.Declared
			}
		case w.Kind == outline.Token && isWord(text):
			if class = Keyword; classes[text] == Type {
				class = Type
			}
			c.mention(w.Span, class, w.Declared.File == c.file && holds(w.Declared, w.Span.Start)).declaration = w.Declared
		case w.Kind == outline.Keyword && !strings.ContainsAny(text, "|-─:"), w.Kind == outline.Sign && isWord(text):
			class = Keyword
		case w.Kind == outline.Label:
			class = Field
			c.mention(w.Span, class, w.Declared == w.Span)
		case w.Kind == outline.TypeVariable:
			class = Type
			c.addTypeVariable(w)
		case w.Kind == outline.Name:
			class = Variable
		case w.Kind == outline.Number:
			class = Number
		}
		c.words = append(c.words, Word{Span: w.Span, Class: class})
	}
}

func (c *contents) addTypeVariable(w outline.Word) {
	c.typeNames = append(c.typeNames, w.Span)
	if w.Declared.File == nil {
		return
	}
	// The binder may come after this use, as in "e where X".
	c.bind(w.Declared, Type, nil, source.Span{}).isTypeVariable = true
	if w.Span != w.Declared {
		c.use(w.Span, w.Declared)
	}
}
