package index

// A word that a calculus declares, such as "if", is one thing in its file and in all its programs.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/agt/source"
)

func (x *Index) isInCalculus() bool {
	_, ok := x.reader.(inCalculus)
	return ok
}

// CalculusDeclaring returns the file of the calculus that a symbol is a word of, or else nil.
func (x *Index) CalculusDeclaring(symbol *Symbol) *source.File {
	if x.config.Format != Rules && !x.isInCalculus() {
		return nil
	}
	return symbol.declaration.File
}

// UsesOfWord lists the places where a word of the calculus stands.
func (x *Index) UsesOfWord(word string) []Occurrence {
	if symbol := x.contents().named[word]; symbol != nil && x.CalculusDeclaring(symbol) != nil {
		return x.Occurrences(symbol)
	}
	return nil
}

// FollowRenaming returns the edits that a program needs once a word of the calculus that it
// names has another name, as in the given rules. It reads the result, and refuses unless the
// program is still in the same language and each word still plays its part.
func (x *Index) FollowRenaming(ctx context.Context, calculi []*source.File, word, name string) ([]source.Edit, error) {
	switch {
	case x.language == nil && len(x.Diagnostics) > 0:
		return nil, errors.New("mend the faults of the calculus first, since they hide the uses of this word")
	case x.isInCalculus() && x.isPartlyUnread():
		return nil, errHiddenUses
	}
	edits := x.Respelling(word, name)
	config := x.config
	config.Open = func(path string) (*source.File, error) {
		file, err := x.config.Open(path)
		for _, rules := range calculi {
			if err == nil && file.Name() == rules.Name() {
				return rules, nil
			}
		}
		return file, err
	}
	renamed, err := config.Build(ctx, x.File.Apply(edits...), nil)
	if err != nil {
		return nil, err
	}
	samePart := func(a, b Word) bool { return a.Class == b.Class }
	if renamed.isInCalculus() != x.isInCalculus() || !slices.EqualFunc(renamed.Words(), x.Words(), samePart) || !renamed.refersAs(x) {
		return nil, fmt.Errorf("%s is in use, so the renaming would change what this program means", source.Quote(name))
	}
	return edits, nil
}

// Respelling returns the edits that put a name in the place of a word of the calculus, and checks nothing.
func (x *Index) Respelling(word, name string) (edits []source.Edit) {
	for _, o := range x.UsesOfWord(word) {
		edits = append(edits, source.Edit{Span: o.Span, Text: name})
	}
	return edits
}
