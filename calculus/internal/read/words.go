package read

import (
	"cmp"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Word is a token of a calculus file or a program, as an editor sees it.
type Word struct {
	notation.Token

	// Keyword is set for a word of the file format, and Meta for a metavariable.
	Keyword, Meta bool

	// Declared is the root of a metavariable, the first form that has a token, or a function's first clause.
	Declared source.Span
}

// Words lists the tokens of a calculus file, as far as it can be read.
func Words(file *source.File) (words []Word) {
	d := readAll(file)
	g, dialect := d.Grammar, d.Grammar.Rules
	declared := declarations(g)
	for _, f := range d.Functions {
		if len(f.Static) > 0 {
			clause := f.Static[0].Span
			declared[f.Name] = clause.File.Span(clause.Start, clause.Start+len(f.Name))
		}
	}
	add := func(token notation.Token) {
		word := Word{Token: token, Declared: declared[token.Text], Keyword: token.Is(notation.Directives...) || token.Is(notation.ClaimDirectives...)}
		if root, ok := g.MemberRootOf(token.Text); ok && token.Class == notation.Word {
			word.Meta, word.Declared = true, root.Span
		}
		words = append(words, word)
	}
	for _, t := range d.tokens {
		switch token := (notation.Token{Class: notation.Reserved, Text: t.Value, Span: d.span(t)}); t.Type {
		case keywordToken, fixityToken, defineToken, orToken, barToken:
			if words = append(words, Word{Token: token, Keyword: true}); t.Type == keywordToken {
				dialect = cmp.Or(map[string]*notation.Dialect{"steps": g.Steps, "claims": g.Claims}[t.Value], g.Rules)
			}
		case lineToken:
			if dialect != nil {
				for token := range dialect.Tokens(token.Span) {
					add(token)
				}
			}
		case wordToken:
			token.Class = notation.Word
			add(token)
		case digitsToken:
			token.Class = notation.Digits
			add(token)
		case symbolToken, quotedToken:
			add(token)
		}
	}
	return words
}

// WordsOf lists the tokens of a program.
func WordsOf(g *notation.Grammar, program *source.File) (words []Word) {
	declared := declarations(g)
	for token := range g.Programs.Tokens(program.Span(0, len(program.Text()))) {
		words = append(words, Word{Token: token, Declared: declared[token.Text]})
	}
	return words
}

func declarations(g *notation.Grammar) map[string]source.Span {
	declared := map[string]source.Span{}
	for _, sort := range g.Sorts() {
		for _, f := range sort.Forms {
			for _, item := range f.Items {
				if _, seen := declared[item.Text]; !seen && item.Sort == nil {
					declared[item.Text] = f.Span
				}
			}
		}
	}
	return declared
}
