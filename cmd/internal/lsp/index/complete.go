package index

import (
	"context"
	"maps"
	"slices"
	"unicode/utf8"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/token"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A Completion is a word that may stand at some place.
type Completion struct {
	Name, Detail string
	Class        Class
}

// Complete lists what may stand in place of the word at an offset. The editor
// picks those that match what has been typed.
func (x *Index) Complete(ctx context.Context, offset int) []Completion {
	text := x.File.Text()
	if slices.ContainsFunc(x.Words(), func(w Word) bool { return w.Class == Comment && w.Span.Start < offset && offset <= w.Span.End }) {
		return nil
	}
	word := x.File.Span(offset, offset)
	for start := offset; start > max(offset-200, 0); {
		r, width := utf8.DecodeLastRuneInString(text[:start])
		if !isWord("_" + string(r)) {
			break
		}
		if start -= width; x.File.SkipWord(start) >= offset {
			word = x.File.Span(start, x.File.SkipWord(start))
		}
	}
	return x.reader.complete(ctx, x, word)
}

// placeholder stands for the word being typed, which may be missing or a keyword so far.
const placeholder = "here′′"

// withPlaceholder reads the file with a name in place of a word, and the given text in place of all after it.
func (x *Index) withPlaceholder(ctx context.Context, word source.Span, rest string) (*Index, error) {
	return x.config.Build(ctx, source.NewFile(x.File.Name(), x.File.Text()[:word.Start]+placeholder+rest), x)
}

// visible lists the names in scope at an offset: the types, or else the others.
func (c *contents) visible(offset int, typeNames bool) (found []Completion) {
	innermost := map[string]*Symbol{}
	for _, s := range c.symbols {
		if s.scope.File != nil && touches(s.scope, offset) && (s.Class == Type) == typeNames && s.Name != placeholder {
			if other := innermost[s.Name]; other == nil || other.scope.Start <= s.scope.Start {
				innermost[s.Name] = s
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(innermost)) {
		s := innermost[name]
		if found = append(found, Completion{Name: name, Class: s.Class}); s.typ != nil {
			found[len(found)-1].Detail = s.typ.Abbreviate(language.TypeNodes)
		}
	}
	return found
}

// mentioned lists the symbols of some classes that mean the same all through the file, but for one being typed.
func (c *contents) mentioned(word source.Span, classes ...Class) (found []Completion) {
	seen := map[*Symbol]bool{}
	for _, o := range c.occurrences {
		if o.Span.Start != word.Start && !seen[o.Symbol] && slices.Contains(classes, o.Class) {
			seen[o.Symbol], found = true, append(found, Completion{Name: o.Name, Class: o.Class})
		}
	}
	return found
}

func completions(class Class, words ...string) (found []Completion) {
	for _, word := range words {
		found = append(found, Completion{Name: word, Class: class})
	}
	return found
}

func (b *builtIn) complete(ctx context.Context, x *Index, word source.Span) []Completion {
	patched, err := x.withPlaceholder(ctx, word, x.File.Text()[word.End:])
	if err != nil {
		return nil
	}
	if again, ok := patched.reader.(*builtIn); ok {
		for _, item := range again.items {
			if broken, ok := item.(*syntax.Broken); ok && holds(item.Span(), word.Start) {
				if token.At(patched.File, broken.At.Start).Is("type") && broken.Err.Span.Start == word.Start {
					return nil // a new constructor is being made up
				}
				unfinished := patched.File.Text()[item.Span().Start : word.Start+len(placeholder)]
				if patched, err = x.withPlaceholder(ctx, word, ending(unfinished)); err != nil {
					return nil
				}
			}
		}
	}
	c := patched.contents()
	name, named := patched.At(word.Start)
	if again, ok := patched.reader.(*builtIn); ok {
		if constructors, startsArm := again.constructorsAt(c, word); startsArm {
			return constructors
		}
	}
	switch {
	case slices.ContainsFunc(c.typeNames, func(at source.Span) bool { return at.Start == word.Start }):
		return append(c.visible(word.Start, true), completions(Type, typeKeywords...)...)
	case named && name.Class == Field:
		return c.fields(word)
	case named && name.Defines:
		return nil // a new name is being made up
	}
	keywords := slices.DeleteFunc(slices.Clone(token.Keywords), func(word string) bool { return slices.Contains(typeKeywords, word) })
	return append(c.visible(word.Start, false), completions(Keyword, keywords...)...)
}

// fields lists those of the record before a dot. If it may have others, the labels
// that the file uses elsewhere follow.
func (c *contents) fields(word source.Span) (found []Completion) {
	projection, _ := c.innermostTerm(word.Start)
	record := projection.record
	if record.Head() == types.RecordHead {
		for p, field := range record.Parts() {
			found = append(found, Completion{p.Label(), field.Abbreviate(language.TypeNodes), Field})
		}
	}
	if _, mayHaveOthers := record.Part(types.Field(placeholder)); mayHaveOthers {
		listed := record.Fields()
		for _, other := range c.mentioned(word, Field) {
			if _, ok := listed[other.Name]; !ok {
				found = append(found, other)
			}
		}
	}
	return found
}

// ending returns text that makes a half-typed item whole, as far as it can be found.
// It adds, again and again, the piece that the parser reads to its end.
func ending(item string) (added string) {
	const deepest, longest = 20, 16 << 10
	pieces := []string{")", "}", " then 0", " else 0", " in 0", " | inr _ => 0", " of inl _ => 0", ". 0", " = 0", " => 0"}
	stop := func(text string) (whole, atEnd bool) {
		for item := range syntax.Parse(source.NewFile("", text)) {
			if broken, ok := item.(*syntax.Broken); ok {
				return false, broken.Err.Span.Start == len(text)
			}
		}
		return true, true
	}
	for range deepest {
		if whole, _ := stop(item + added); whole || len(item) > longest {
			break
		}
		i := slices.IndexFunc(pieces, func(piece string) bool {
			_, atEnd := stop(item + added + piece)
			return atEnd
		})
		if i < 0 {
			break
		}
		added += pieces[i]
	}
	return added
}
