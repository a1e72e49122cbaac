package machine

import (
	"context"
	"runtime"

	"example.com/agt/eval/internal/blame"
	"example.com/agt/source"
)

// A budget watches a run's fuel, memory and context. The machine only counts;
// the budget looks closer once in many calls or bytes.
type budget struct {
	ctx    context.Context
	limits Limits

	callsLeft int64 // before the next look
	granted   int64 // calls allowed so far, callsLeft included

	spent     int64 // bytes held at the last count, and allocated or cast since
	nextAudit int64
}

const (
	callsPerLook  = 1 << 14
	bytesPerAudit = 1 << 20
)

func (b *budget) reset(ctx context.Context, limits Limits) {
	*b = budget{ctx: ctx, limits: limits, nextAudit: bytesPerAudit}
}

// refuel is called when callsLeft has gone below zero.
func (b *budget) refuel(at source.Span) error {
	more := int64(callsPerLook)
	if b.limits.Fuel > 0 {
		more = min(more, b.limits.Fuel-b.granted)
	}
	b.granted += more
	if b.callsLeft += more; b.callsLeft < 0 {
		return blame.OutOfFuel(at, b.limits.Fuel)
	}
	return b.ctx.Err()
}

func (b *budget) allocate(slots int) *cell {
	b.spent += int64(slots) * valueBytes
	return newCell(slots)
}

// audit fails if the run cannot have the given number of bytes more. Most of what
// a run allocates is soon garbage, so it is charged only for what it still holds.
func (m *Machine) audit(at source.Span, wanted int64) error {
	limit := m.limits.Memory
	if m.spent += wanted; m.spent > limit {
		m.spent = m.held() + wanted
		if m.spent > limit-limit/8 { // with less room than that, the run would do little but count
			return source.Errorf(source.Limit, at, "the program needs more than its %d MiB of memory", limit>>20)
		}
		if m.spent > limit/8 {
			runtime.GC() // Go lets garbage grow with what is held, and the two could pass the limit
		}
	}
	m.nextAudit = m.spent + bytesPerAudit
	return m.ctx.Err()
}
