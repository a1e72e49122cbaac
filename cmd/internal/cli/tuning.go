package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"example.com/agt/internal/memory"
)

// tuneRuntime fits Go's runtime to the work of a command.
func tuneRuntime(command string) {
	// A type within the limit on size can be a million levels deep.
	debug.SetMaxStack(1 << 30)

	// Garbage must not use up what the system allows.
	if available := memory.Available(); available < memory.Plenty && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(available)
	}

	if os.Getenv("GOGC") != "" {
		return
	}
	if command == "run" { // a loop in constant space should look it
		paceCollector(16 << 20)
	} else {
		paceCollector(48 << 20)
	}
}

// paceCollector lets the heap grow by at least floor bytes between collections,
// and a modest heap by three times its size. Parsing and searching make much
// garbage and keep little, so at Go's own pace a third of their time would go to
// the collector. A fixed GOGC would multiply the largest heaps too.
func paceCollector(floor uint64) {
	const smallest, modest = 4 << 20, 512 << 20
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(sample[0].Value.Uint64(), smallest)
	growth := max(floor, live, min(3*live, modest))
	debug.SetGCPercent(int(100 * growth / live))
	runtime.AddCleanup(new(*byte), paceCollector, floor) // again after the next collection
}
