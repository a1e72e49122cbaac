//go:build unix

package marking

import (
	"syscall"
	"time"
)

// timeUsed is the processor time of this process, so that a busy machine fails nobody.
func timeUsed() time.Duration {
	var usage syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it cannot fail with these arguments
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
