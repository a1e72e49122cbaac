package reduce

import (
	"cmp"
	"math"

	"example.com/agt/source"
)

// The limits of a run.
const (
	MaxMemory = 2 << 30 // bytes

	// maxDepth bounds the few walks that use Go's stack. They never enter a value or
	// a context, so only a term that steps keep nesting can reach it.
	maxDepth = 20 * source.MaxDepth
)

// What each thing takes, with as much again for the room that the collector needs.
const (
	termBytes        = 2 * 64
	frameBytes       = 2 * 32
	environmentBytes = 2 * 112
	codeBytes        = 2 * 192
)

// A budget counts the bytes that a run holds. It counts again only when so many have been
// taken that the limit may have been passed, and so takes constant time for each.
type budget struct {
	place                      source.Span
	room, allocated, nextCount int
	counts                     uint32
	untilLook                  int // at the context
}

func newBudget(memory int64, place source.Span) budget {
	room := int(min(cmp.Or(max(memory, 0), MaxMemory), MaxMemory, math.MaxInt))
	return budget{place: place, room: room, nextCount: room}
}

// audit ends the run if its context has ended, or if it holds too much.
func (m *machine) audit() {
	const stepsPerLook = 1 << 8
	if m.untilLook++; m.untilLook%stepsPerLook == 0 {
		m.err = m.ctx.Err()
	}
	operands := len(m.operands) * termBytes
	if m.allocated+operands < m.nextCount {
		return
	}
	held := m.held()
	if m.allocated, m.nextCount = 0, operands+max(m.room-held, m.room/4); held > m.room {
		m.err = source.Errorf(source.Limit, m.place, "the program needs more than its %d MiB of memory", m.room>>20)
	}
}

func (m *machine) held() int {
	m.counts++
	c := census{mark: m.counts, bytes: len(m.frames)*frameBytes + len(m.operands)*termBytes}
	c.visit(&m.focus)
	for i := range m.operands {
		c.visit(&m.operands[i])
	}
	for _, f := range m.frames {
		c.visit(&term{code: f.code, env: f.env})
	}
	return c.bytes
}

// A census adds up what can be reached. It keeps what is left to visit off Go's stack.
type census struct {
	mark  uint32
	bytes int
	terms []*term
	codes []*code
}

func (c *census) visit(root *term) {
	for c.terms = append(c.terms, root); len(c.terms)+len(c.codes) > 0; {
		if last := len(c.codes) - 1; last >= 0 {
			next := c.codes[last]
			c.codes = c.codes[:last]
			c.addCode(next)
		} else {
			next := c.terms[len(c.terms)-1]
			c.terms = c.terms[:len(c.terms)-1]
			c.addTerm(next)
		}
	}
}

func (c *census) addTerm(t *term) {
	c.codes = append(c.codes, t.code)
	for e := t.env; e != nil && e.seen != c.mark; e = e.outer {
		e.seen, c.bytes, c.terms = c.mark, c.bytes+environmentBytes, append(c.terms, &e.term)
	}
	if len(t.parts) > 0 && t.parts[0].seen != c.mark {
		t.parts[0].seen, c.bytes = c.mark, c.bytes+len(t.parts)*termBytes
		for i := range t.parts {
			c.terms = append(c.terms, &t.parts[i])
		}
	}
}

func (c *census) addCode(next *code) {
	if next == nil || next.seen == c.mark {
		return
	}
	next.seen, c.bytes, c.codes = c.mark, c.bytes+codeBytes, append(c.codes, next.parts...)
	if next.quoted != nil {
		c.terms = append(c.terms, next.quoted)
	} else if next.site != nil && next.cell != nil {
		c.terms = append(c.terms, &next.cell.content)
	}
}

func (m *machine) tooDeep(depth int) bool {
	if depth > maxDepth && m.err == nil {
		m.err = source.Errorf(source.Limit, m.place, "the steps have built a term that is more than %d levels deep", maxDepth)
	}
	return depth > maxDepth
}
