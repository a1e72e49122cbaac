package syntax

import (
	"sync"

	"example.com/agt/internal/memory"
	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// firstWindow is enough tokens to find that an item is too deep.
const firstWindow = 16 * source.MaxDepth

// maxTokens bounds one item, whose tokens and tree are in memory all at once.
// With plenty of that, a record may have as many fields as participle allows.
var maxTokens = sync.OnceValue(func() int {
	const bytesPerToken = 1100 // to parse, check and run, with room for garbage
	if available := memory.Available(); available < memory.Plenty {
		return max(int(available/bytesPerToken), firstWindow)
	}
	return 5_000_000
})

// tooLong counts an item's tokens without keeping them.
func tooLong(file *source.File, offset int, ends func(previous, next token.Token) bool) bool {
	w := newWindow(file, offset, maxTokens(), ends)
	for w.advance() {
	}
	return w.full
}

func longItem(start source.Span) *source.Diagnostic {
	d := source.Errorf(source.Limit, start, "this item is longer than %d tokens", maxTokens())
	if memory.Available() < memory.Plenty {
		d.Notef(source.Span{}, "the limit is this low because `ulimit` or a container leaves little memory")
	}
	return d.Hintf("name some of its parts with top-level definitions")
}

func tooDeep(at source.Span) *source.Diagnostic {
	return source.Errorf(source.Limit, at, "this is nested more than %d levels deep", source.MaxDepth).
		Hintf("name some of its parts with top-level definitions; each operator in a chain counts as a level")
}
