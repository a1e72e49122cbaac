package machine

import (
	"context"
	"runtime"
	"runtime/metrics"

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

	spent     int64 // bytes allocated or cast, an upper bound on what the run holds
	nextAudit int64
	othersUse int64 // live heap at the first audit, or -1
}

const (
	callsPerLook  = 1 << 14
	bytesPerAudit = 1 << 20
)

func (b *budget) reset(ctx context.Context, limits Limits) {
	*b = budget{ctx: ctx, limits: limits, nextAudit: bytesPerAudit, othersUse: -1}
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
	b.spent += cellBytes + int64(slots)*valueBytes
	return newCell(slots)
}

// audit fails if the run cannot have the given number of bytes more.
//
// Only Go's collector knows what is still reachable, and only for the whole
// process. So a run is charged with the heap's growth since it began, but never
// with more than it has allocated itself.
func (b *budget) audit(at source.Span, wanted int64) error {
	b.spent += wanted
	b.nextAudit = b.spent + bytesPerAudit
	if b.othersUse < 0 && b.spent >= bytesPerAudit {
		b.othersUse = heapBytes("/gc/heap/live:bytes")
	}
	held := func() int64 { return min(b.spent, heapBytes("/memory/classes/heap/objects:bytes")-b.othersUse+wanted) }
	if limit := b.limits.Memory; b.spent > limit && held() > limit {
		runtime.GC()
		if held() > limit-limit/8 { // with less room than that, the run would do little but collect
			return source.Errorf(source.Limit, at, "the program needs more than its %d MiB of memory", limit>>20)
		}
	}
	return b.ctx.Err()
}

func heapBytes(metric string) int64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
