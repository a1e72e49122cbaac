package read

import (
	"slices"
	"strings"

	"example.com/agt/source"
)

// warnOfSubscripts finds each token such as Bool_ℓ, which looks as if it had a slot for the metavariable ℓ.
func (r *reader) warnOfSubscripts() {
	for _, s := range slices.Concat(r.sections["type"], r.sections["term"]) {
		for _, alternative := range s.Alternatives {
			for _, item := range alternative.Items {
				word := item.Token.Value
				cut := strings.LastIndexByte(word, '_') + 1
				root, isMeta := r.Grammar.RootOf(word[cut:])
				if _, isRoot := r.Grammar.RootOf(word); item.Token.Type != wordToken || cut < 2 || !isMeta || isRoot {
					continue
				}
				at, braced := r.span(item.Token), word[:cut]+"{"+word[cut:]+"}"
				r.Warnings = append(r.Warnings, source.Errorf(source.Syntax, at, "%s is one word, so it has no slot for %s", source.Quote(word), source.Quote(word[cut:])).
					Notef(root.Span, "%s stands for %s", source.Quote(word[cut:]), r.Grammar.Noun(root.Sort)).
					Fix("for a slot, write "+source.Quote(braced)+" here and in the rules; for one word, put it in quotes here", source.Edit{Span: at, Text: braced}))
			}
		}
	}
}
