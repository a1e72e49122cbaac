package read

import (
	"cmp"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/outline"
	"example.com/agt/source"
)

// Words lists the tokens of a calculus file, as far as it can be read.
func Words(file *source.File) (words []outline.Word) {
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
		word := wordOf(token, declared)
		if root, ok := g.MemberRootOf(token.Text); ok && token.Class == notation.Word {
			word.Kind, word.Declared = outline.Metavariable, root.Span
		} else if token.Is(notation.Directives...) || token.Is(notation.ClaimDirectives...) {
			word.Kind = outline.Keyword
		}
		words = append(words, word)
	}
	for _, t := range d.tokens {
		switch token := (notation.Token{Class: notation.Reserved, Text: t.Value, Span: d.span(t)}); t.Type {
		case keywordToken, fixityToken, defineToken, orToken, barToken:
			words = append(words, outline.Word{Span: token.Span, Kind: outline.Keyword})
			if t.Type == keywordToken {
				dialect = cmp.Or(map[string]*notation.Dialect{"steps": g.Steps, "claims": g.Claims}[t.Value], g.Rules)
			}
		case lineToken:
			if dialect != nil {
				for _, token := range dialect.Tokens(token.Span) {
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
func WordsOf(g *notation.Grammar, program *source.File) (words []outline.Word) {
	declared := declarations(g)
	for token := range g.Programs.Scan(program.Span(0, len(program.Text()))) {
		words = append(words, wordOf(token, declared))
	}
	return words
}

func wordOf(token notation.Token, declared map[string]source.Span) outline.Word {
	word := outline.Word{Span: token.Span, Kind: outline.Sign, Declared: declared[token.Text].Origin()}
	switch {
	case word.Declared.File != nil:
		word.Kind = outline.Token
	case token.Class == notation.Word:
		word.Kind = outline.Name
	case token.Class == notation.Digits:
		word.Kind = outline.Number
	}
	return word
}

// declarations finds the first form that has each token.
func declarations(g *notation.Grammar) map[string]source.Span {
	declared := map[string]source.Span{}
	for _, sort := range g.Sorts() {
		for _, f := range sort.Written() {
			for _, item := range f.Items {
				if _, seen := declared[item.Text]; !seen && item.Sort == nil {
					declared[item.Text] = f.Span
				}
			}
		}
	}
	return declared
}
