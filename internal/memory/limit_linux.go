package memory

import (
	"fmt"
	"os"
	"runtime"
	"syscall"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

const (
	heapArena   = 64 << 20 // Go takes address space for its heap in pieces of this size
	threadBytes = 1 << 20  // a thread's stacks and caches; cmd/agt keeps the C library to this
)

func ceilings() (found []ceiling) {
	now := usageNow()
	threads := uint64(runtime.GOMAXPROCS(0)) * threadBytes
	var r syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &r) == nil {
		found = append(found, ceiling{limit: r.Cur, taken: now.mapped + threads + heapArena})
	}
	if syscall.Getrlimit(syscall.RLIMIT_DATA, &r) == nil {
		found = append(found, ceiling{limit: r.Cur, taken: now.writable + threads})
	}
	if limit, err := memlimit.FromCgroup(); err == nil {
		found = append(found, ceiling{limit: limit, taken: now.resident + threads, shared: true})
	}
	return found
}

// A usage has the bytes that "ulimit -v", "ulimit -d" and a cgroup count.
type usage struct{ mapped, writable, resident uint64 }

// usageNow guesses high where there is no /proc.
func usageNow() usage {
	var size, resident, shared, code, unused, data uint64 // in pages
	statm, _ := os.ReadFile("/proc/self/statm")
	if _, err := fmt.Sscan(string(statm), &size, &resident, &shared, &code, &unused, &data); err != nil {
		return usage{mapped: 1536 << 20, writable: 128 << 20, resident: 32 << 20}
	}
	page := uint64(os.Getpagesize())
	return usage{mapped: size * page, writable: data * page, resident: resident * page}
}
