//go:build linux || darwin

package cli

import (
	"syscall"

	"example.com/agt/eval"
)

// availableMemory is what a run may use. Under "ulimit -v" that is less than the
// language allows, since Go cannot recover once the system refuses it memory.
func availableMemory() int64 {
	const (
		reservedByGo = 1536 << 20 // address space that an idle process has mapped, with a margin
		least        = 64 << 20
	)
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur > 4*eval.MaxMemory {
		return eval.MaxMemory
	}
	return min(max((int64(limit.Cur)-reservedByGo)*2/3, least), eval.MaxMemory)
}
