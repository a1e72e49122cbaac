package reduce

import (
	"cmp"
	"math"
	"slices"

	"example.com/agt/source"
)

// The limits of a run.
const (
	MaxMemory = 2 << 30 // bytes

	// maxDepth bounds the few walks that use Go's stack. They never enter a value or
	// a context, so only a term that steps keep nesting can reach it.
	maxDepth = 20 * source.MaxDepth
)

// What each thing takes, with twice as much again for the collector and for stacks that grow.
const (
	termBytes        = 3 * 32
	stateBytes       = 3 * 48
	frameBytes       = 3 * 32
	environmentBytes = 3 * 80
	codeBytes        = 3 * 304
)

// A budget counts the bytes that a run holds. It counts again only when so many have been
// taken that the limit may have been passed, and so takes constant time for each.
type budget struct {
	place                      source.Span
	room, allocated, nextCount int
	counts, looks              uint32
	nextAudit                  int64 // in steps
	isCountDue                 bool
}

func newBudget(memory int64, place source.Span) budget {
	room := int(min(cmp.Or(max(memory, 0), MaxMemory), MaxMemory, math.MaxInt))
	return budget{place: place, room: room, nextCount: room}
}

// audit ends the run if it is out of fuel, or if its context has ended. It is called every so many
// steps, with the place of the last.
func (m *machine) audit(at source.Span) {
	m.scheduleAudit()
	if !m.checkFuel(at) {
		m.compositions = nil
	}
	if m.err == nil {
		m.err = m.ctx.Err()
	}
	if m.allocated+len(m.operands)*termBytes >= m.nextCount {
		m.isCountDue = true
		m.halt() // for the count has to see every operand
	}
}

// countMemory ends the run if it holds too much.
func (m *machine) countMemory(focus term) {
	held := m.held(focus)
	m.allocated, m.nextCount, m.isCountDue = 0, len(m.operands)*termBytes+max(m.room-held, m.room/4), false
	if held > m.room {
		m.err = m.outOfMemory()
		m.observe("", m.snapshot(focus))
	}
}

func (m *machine) outOfMemory() error {
	return source.Errorf(source.Limit, m.place, "the program needs more than its %d MiB of memory", m.room>>20)
}

func (m *machine) scheduleAudit() {
	const stepsPerAudit = 64
	m.nextAudit, m.looks = m.steps+stepsPerAudit, 0
	if m.Fuel > 0 && m.Fuel < m.nextAudit {
		m.nextAudit = m.Fuel + 1
	}
}

func (m *machine) held(focus term) int {
	m.counts++
	c := census{mark: m.counts, bytes: len(m.frames)*frameBytes + len(m.operands)*termBytes}
	c.visit(focus)
	c.visitAll(m.defined)
	for _, operand := range m.operands {
		c.visit(operand)
	}
	for _, f := range m.frames {
		c.visit(closure(f.code, f.env))
	}
	return c.bytes
}

// A census adds up what can be reached. It keeps what is left to visit off Go's stack.
type census struct {
	mark    uint32
	bytes   int
	waiting []term
	cells   *[]*code // if set, it grows by each that is met
}

func (c *census) visit(root term) {
	for c.waiting = append(c.waiting, root); len(c.waiting) > 0; {
		t := c.waiting[len(c.waiting)-1]
		c.waiting = c.waiting[:len(c.waiting)-1]
		if t.code == nil {
			continue
		}
		for e := t.env; e != nil && e.seen != c.mark; e = e.outer {
			e.seen, c.bytes, c.waiting = c.mark, c.bytes+environmentBytes, append(c.waiting, e.term)
		}
		if t.state != untouched && t.state.seen != c.mark {
			t.state.seen, c.bytes = c.mark, c.bytes+stateBytes+len(t.parts)*termBytes
			for _, part := range slices.Backward(t.parts) { // the tail of a list last, so that its heads do not pile up
				c.waiting = append(c.waiting, part)
			}
		}
		if t.code.seen != c.mark {
			c.addCode(t.code)
		}
	}
}

func (c *census) addCode(next *code) {
	next.seen, c.bytes, c.waiting = c.mark, c.bytes+codeBytes, append(c.waiting, next.quoted)
	for _, part := range next.parts {
		c.waiting = append(c.waiting, closure(part, nil))
	}
	if next.site != nil && next.cell != nil {
		c.waiting = append(c.waiting, next.cell.content)
		if c.cells != nil {
			*c.cells = append(*c.cells, next)
		}
	}
}

// givesUp is asked at each node of a walk within a step, which no audit sees. It ends one that is too deep
// or too long, or whose run has been cancelled.
func (m *machine) givesUp(depth int) bool {
	const looksPerCheck = 1 << 10
	m.looks++
	switch {
	case m.err != nil:
	case depth > maxDepth:
		m.err = source.Errorf(source.Limit, m.place, "the steps have built a term that is more than %d levels deep", maxDepth)
	case int(m.looks) > m.room/(stateBytes+2*termBytes): // as each may make a value
		m.err = m.outOfMemory()
	case m.looks%looksPerCheck == 0:
		m.err, m.nextAudit = m.ctx.Err(), m.steps // such a step may take much memory
	}
	return m.err != nil
}
