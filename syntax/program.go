package syntax

import (
	"iter"
	"runtime"
	"strings"
	"sync"

	"example.com/agt/internal/hint"
	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// Parse lists the items of a program, reading only a little ahead of what is
// asked for. An item with a syntax error, or one past a limit, is a [*Broken].
func Parse(file *source.File) iter.Seq[Item] { return parse(file, nil) }

func parse(file *source.File, known bindings) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		var hints adviser
		for offset := nextItem(file, 0); offset < len(file.Text()); {
			for _, s := range parseAhead(file, offset, known) {
				if s.start != offset {
					break // the guess was inside an item
				}
				for _, next := range s.items {
					if hints.see(next); !yield(next.item) {
						return
					}
				}
				offset = s.end
			}
		}
	}
}

// A stretch is the items from one offset to another.
type stretch struct {
	start, end int
	items      []parsed
}

// A parsed item has a slip if it is broken.
type parsed struct {
	item Item
	slip *hint.Slip
}

// parseAhead reads a stretch on each core. The first starts at offset; the
// others at a guess, a "let" that begins a line.
func parseAhead(file *source.File, offset int, known bindings) []*stretch {
	const stretchBytes = 64 << 10
	text := file.Text()
	var stretches []*stretch
	var parsing sync.WaitGroup
	for guessed := true; guessed && len(stretches) < min(runtime.GOMAXPROCS(0), 8); {
		s := &stretch{start: offset}
		stop := min(offset+stretchBytes, len(text))
		next := strings.Index(text[stop:min(stop+stretchBytes, len(text))], "\nlet ")
		if guessed = next >= 0; guessed {
			stop += next + 1
		}
		if stretches, offset = append(stretches, s), stop; len(stretches) == 1 && !guessed {
			s.parse(file, stop, known)
		} else {
			parsing.Go(func() { s.parse(file, stop, known) })
		}
	}
	parsing.Wait()
	return stretches
}

// parse reads the items that start before stop.
func (s *stretch) parse(file *source.File, stop int, known bindings) {
	p := acquireParser(file)
	defer p.release()
	for s.end = s.start; s.end < stop; {
		if b := known.at(file, s.end); b != nil {
			s.items, s.end = append(s.items, parsed{item: b}), nextItem(file, b.At.End)
			continue
		}
		item, next, slip := parseFrom(p, s.end, endsItem, p.item)
		if slip != nil {
			item = skipBroken(file, s.end, slip.Diagnostic)
			next = item.Span().End
		}
		s.items, s.end = append(s.items, parsed{item, slip}), nextItem(file, next)
	}
}

// An adviser gives hints to the broken items of a program, in order.
type adviser struct {
	previous Item
	advised  int
}

// mostAdvised bounds the search for hints, which costs far more than parsing.
const mostAdvised = 1000

func (a *adviser) see(next parsed) {
	if suspect := next.item.Span(); next.slip != nil && a.advised < mostAdvised {
		if a.previous != nil && token.At(suspect.File, suspect.Start).Is("in", "and") {
			suspect.Start = a.previous.Span().Start // that may have been meant to go on
		}
		withHints(next.slip, suspect, firstError)
		a.advised++
	}
	a.previous = next.item
}

// firstError returns the offset of a program's first syntax error, or -1.
func firstError(file *source.File) int {
	p := acquireParser(file)
	defer p.release()
	for offset := nextItem(file, 0); offset < len(file.Text()); {
		_, next, slip := parseFrom(p, offset, endsItem, p.item)
		if slip != nil {
			return slip.Span.Start
		}
		offset = nextItem(file, next)
	}
	return -1
}

// nextItem skips white space, comments and semicolons.
func nextItem(file *source.File, offset int) int {
	for offset = file.SkipBlank(offset); strings.HasPrefix(file.Text()[offset:], ";"); {
		offset = file.SkipBlank(offset + 1)
	}
	return offset
}
