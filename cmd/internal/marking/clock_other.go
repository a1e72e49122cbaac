//go:build !unix

package marking

import "time"

var started = time.Now()

// timeUsed goes by the wall clock, for want of a portable way to get the processor time.
func timeUsed() time.Duration { return time.Since(started) }
