// Package index finds out what an editor asks about a file: its errors, the type
// of each term, and what each name refers to. It speaks of spans, and knows
// nothing of the protocol.
package index

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"example.com/agt/cmd/internal/analysis"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/internal/migrate"
	"example.com/agt/source"
)

// A Format is a kind of file, named by its extension.
type Format string

// The formats. A Program is in the built-in language, or in the calculus that its first line names.
const (
	Program Format = ".agt"
	Rules   Format = custom.Extension
	While   Format = ".while"
)

// A Config says how to read a file.
type Config struct {
	Format Format
	Domain analysis.Domain // for the warnings about WHILE
	Open   custom.Opener   // for the calculus that a program names, and those that a calculus extends
}

// An Index is what is known of one text. It is safe for concurrent use.
type Index struct {
	File                  *source.File
	Diagnostics, Warnings []*source.Diagnostic

	// Casts mark the places where a check may fail at run time.
	Casts []*source.Diagnostic

	config   Config
	language language.Language // of a program
	reader   reader

	// contents is put off, so that diagnostics need not wait for it.
	contents func() *contents

	// Migration is put off too. It is empty unless the file is a well-typed program of the built-in language.
	Migration func() *migrate.Result
}

// A reader knows one format.
type reader interface {
	list(*contents)
	hover(ctx context.Context, x *Index, offset int) (Hover, bool)
	complete(ctx context.Context, x *Index, word source.Span) []Completion
}

// Build checks a file, faster if it is given the index of an earlier version. It fails only if ctx ends.
func (c Config) Build(ctx context.Context, file *source.File, earlier *Index) (*Index, error) {
	x := &Index{File: file, config: c}
	switch {
	case len(file.Text()) > source.MaxFileSize:
		x.Diagnostics = []*source.Diagnostic{source.Errorf(source.Limit, file.Span(0, 0), "the file is larger than %d MiB", source.MaxFileSize>>20)}
		x.reader = unread{}
	case c.Format == Rules:
		x.reader = readRules(x)
	case c.Format == While:
		x.reader = readWhile(ctx, x)
	default:
		x.reader = readProgram(ctx, x, earlier)
	}
	x.contents = sync.OnceValue(func() *contents {
		found := &contents{file: file, declared: map[int]*Symbol{}}
		x.reader.list(found)
		slices.SortStableFunc(found.occurrences, func(a, b Occurrence) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
		return found
	})
	x.Migration = sync.OnceValue(func() *migrate.Result {
		if _, isBuiltIn := x.language.(builtin.Language); !isBuiltIn || len(x.Diagnostics) > 0 {
			return &migrate.Result{}
		}
		return migrate.Config{}.Migrate(file)
	})
	return x, ctx.Err()
}

// unread is the reader of a file about which there is nothing to say.
type unread struct{}

func (unread) list(*contents)                                             {}
func (unread) hover(context.Context, *Index, int) (Hover, bool)           { return Hover{}, false }
func (unread) complete(context.Context, *Index, source.Span) []Completion { return nil }

// A Class is the part that a word plays.
type Class int

// The classes.
const (
	Variable Class = iota
	Parameter
	Function
	Field
	Type
	Metavariable
	Keyword
	Operator
	Number
	Comment
	Constructor
	Rule // an entry of an outline only
	Expression
)

// An Entry is a line of a file's outline.
type Entry struct {
	Name, Detail string
	Class        Class
	Whole, Head  source.Span
}

// An Omission is a "?" that a program leaves unwritten, just after a span.
type Omission struct {
	After       source.Span
	Explanation string
	Edit        source.Edit // writes it out
}

// A Hover is what to show for a span.
type Hover struct {
	Span  source.Span
	Code  string
	Prose []string
}

// Outline lists the top-level parts of the file.
func (x *Index) Outline() []Entry { return x.contents().outline }

// Omissions lists the missing annotations that count as "?".
func (x *Index) Omissions() []Omission { return x.contents().omissions }

// Hover describes what is at an offset.
func (x *Index) Hover(ctx context.Context, offset int) (Hover, bool) {
	return x.reader.hover(ctx, x, offset)
}

func holds(s source.Span, offset int) bool { return s.Start <= offset && offset < s.End }

// touches also counts the place just after a span, where a cursor often is.
func touches(s source.Span, offset int) bool { return s.Start <= offset && offset <= s.End }
