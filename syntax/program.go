package syntax

import (
	"iter"
	"runtime"
	"strings"
	"sync"

	"example.com/agt/source"
)

// Parse lists the items of a program, reading only a little ahead of what is
// asked for. An item with a syntax error, or one past a limit, is a [*Broken].
func Parse(file *source.File) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		for offset := nextItem(file, 0); offset < len(file.Text()); {
			for _, s := range parseAhead(file, offset) {
				if s.start != offset {
					break // the guess was inside an item
				}
				for _, item := range s.items {
					if !yield(item) {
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
	items      []Item
}

// parseAhead reads a stretch on each core. The first starts at offset; the
// others at a guess, a "let" that begins a line.
func parseAhead(file *source.File, offset int) []*stretch {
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
			s.parse(file, stop)
		} else {
			parsing.Go(func() { s.parse(file, stop) })
		}
	}
	parsing.Wait()
	return stretches
}

// parse reads the items that start before stop.
func (s *stretch) parse(file *source.File, stop int) {
	p := acquireParser(file)
	defer p.release()
	for s.end = s.start; s.end < stop; {
		item, next, failure := parseFrom(p, s.end, endsItem, p.item)
		if failure != nil {
			item = skipBroken(file, s.end, failure)
			next = item.Span().End
		}
		s.items, s.end = append(s.items, item), nextItem(file, next)
	}
}

// nextItem skips white space, comments and semicolons.
func nextItem(file *source.File, offset int) int {
	for offset = file.SkipBlank(offset); strings.HasPrefix(file.Text()[offset:], ";"); {
		offset = file.SkipBlank(offset + 1)
	}
	return offset
}
