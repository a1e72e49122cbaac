package reduce

import (
	"cmp"

	"example.com/agt/source"
)

// The limits of a run.
const (
	MaxMemory = 2 << 30 // bytes

	// maxDepth bounds the few walks that use Go's stack. They never enter a value or
	// a context, so only a term that steps keep nesting can reach it.
	maxDepth = 20 * source.MaxDepth

	// termBytes is what one term takes with its parts and its evidence, and as much again
	// for the room that the collector needs.
	termBytes = 256
)

// A budget counts the terms that a run holds. It counts again only when so many have been
// made that the limit may have been passed, and so takes constant time for each.
type budget struct {
	place     source.Span
	room      int // the number of terms allowed
	allocated int
	nextCount int
	counts    uint32
}

func newBudget(memory int64, place source.Span) budget {
	room := int(min(cmp.Or(max(memory, 0), MaxMemory), MaxMemory) / termBytes)
	return budget{place: place, room: room, nextCount: room}
}

// audit ends the run if its context has ended, or if it holds too much.
func (m *machine) audit(focus *term) {
	const stepsPerLook = 1 << 8
	if m.steps%stepsPerLook == 0 {
		m.err = m.ctx.Err()
	}
	if m.allocated < m.nextCount {
		return
	}
	held := m.count(focus)
	if m.nextCount = m.allocated + max(m.room-held, m.room/4); held > m.room {
		m.err = source.Errorf(source.Limit, m.place, "the program needs more than its %d MiB of memory", m.room*termBytes>>20)
	}
}

func (m *machine) count(focus *term) (held int) {
	m.counts++
	var waiting []*term
	visit := func(root *term) {
		for waiting = append(waiting, root); len(waiting) > 0; {
			t := waiting[len(waiting)-1]
			if waiting = waiting[:len(waiting)-1]; t == nil || t.seen == m.counts {
				continue
			}
			t.seen, held, waiting = m.counts, held+1, append(waiting, t.parts...)
			if !t.isCast() && t.cell != nil {
				waiting = append(waiting, t.cell.content)
			}
		}
	}
	visit(focus)
	for _, f := range m.frames {
		visit(f.term)
		held++
	}
	return held
}

func (m *machine) tooDeep(depth int) bool {
	if depth > maxDepth && m.err == nil {
		m.err = source.Errorf(source.Limit, m.place, "the steps have built a term that is more than %d levels deep", maxDepth)
	}
	return depth > maxDepth
}
