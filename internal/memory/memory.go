// Package memory says how much memory the process can count on. Go cannot
// recover once the system refuses it some, so limits must be met before that.
package memory

import (
	"math"
	"sync"
	"unicode"
)

// Plenty is the most that any limit relies on.
const Plenty = 2 << 30

// A ceiling is a limit that the system puts on one measure of the process.
type ceiling struct {
	limit  uint64
	taken  uint64 // by the process before it does any work
	shared bool   // with the processes that it starts
}

// Available returns [Plenty], or less under "ulimit -v", "ulimit -d" or a container's
// limit. It looks once, so that a limit is the same all through the process.
func Available() int64 { return min(under(firstLook(), 0), Plenty) }

// ForEachOf returns what is [Available] to each of some processes like this one, if it starts
// them and waits. They share a container's limit, but each has a "ulimit" to itself.
func ForEachOf(children int) int64 { return min(under(firstLook(), uint64(children)), Plenty) }

// Beside returns what is [Available] to the run of a program, once the program itself is in memory. That
// is nothing, or less, if it does not fit.
func Beside(program string) int64 {
	const bytesPerToken = 600 // for its tree, its derivation and its code
	tokens, wasInWord := int64(0), false
	for _, r := range program {
		isInWord := unicode.IsLetter(r) || unicode.IsDigit(r)
		if !unicode.IsSpace(r) && !(isInWord && wasInWord) {
			tokens++
		}
		wasInWord = isInWord
	}
	return min(under(firstLook(), 0)-(tokens*bytesPerToken)>>20<<20, Plenty) // in whole MiB, as messages give it
}

var firstLook = sync.OnceValue(ceilings)

// under leaves a third of the room to garbage and to the collector's own tables.
func under(ceilings []ceiling, children uint64) int64 {
	const (
		least = 8 << 20
		step  = 8 << 20 // what is taken differs a little from run to run, and messages should not
	)
	bytes := uint64(math.MaxInt64)
	for _, c := range ceilings {
		room := c.limit - min(c.taken, c.limit)
		if c.shared && children > 0 {
			room = room/children - min(c.taken, room/children)
		}
		bytes = min(bytes, room/3*2)
	}
	return int64(max(bytes/step*step, least))
}
