// Package memory says how much memory the process can count on. Go cannot
// recover once the system refuses it some, so limits must be met before that.
package memory

// Plenty is the most that any limit relies on.
const Plenty = 2 << 30

// Available returns [Plenty], or less under "ulimit -v".
func Available() int64 {
	const (
		reservedByGo = 1536 << 20 // address space that an idle process has mapped, with a margin
		least        = 64 << 20
	)
	limit, limited := addressSpace()
	if !limited || limit > 4*Plenty {
		return Plenty
	}
	return min(max((int64(limit)-reservedByGo)*2/3, least), Plenty)
}
