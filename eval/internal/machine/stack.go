package machine

import (
	"math"

	"example.com/agt/source"
)

// A frame is a function that has been entered and has not returned.
type frame struct {
	function *function
	captured *cell
	call     *instruction // that entered the function, for an error to cite; a tail call replaces it
	pending  *cast        // waits for the function's result
	pc       int32        // where it goes on after the call that it has made
	base     int32        // of its registers on the stack
}

const frameBytes = 40

func (f *frame) variables() []value { return f.captured.slots(len(f.function.captures)) }

// MaxPendingCalls bounds the depth of recursion.
const MaxPendingCalls = 4_000_000

func (m *Machine) makeRoom(needed int, in *instruction) error {
	if needed <= len(m.stack) {
		return nil
	}
	return m.growStack(needed, in)
}

func (m *Machine) growStack(needed int, in *instruction) error {
	size := max(needed, 2*len(m.stack), 64)
	if size > math.MaxInt32 {
		return tooManyCalls(in)
	}
	if err := m.audit(in.site.at, int64(size)*valueBytes); err != nil {
		return err
	}
	m.stack = append(make([]value, 0, size), m.stack...)[:size]
	return nil
}

func (m *Machine) growFrames(in *instruction) error {
	if len(m.frames) > MaxPendingCalls {
		return tooManyCalls(in)
	}
	size := min(max(2*len(m.frames), 16), MaxPendingCalls+1) // the first frame is the item's
	if err := m.audit(in.site.at, int64(size)*frameBytes); err != nil {
		return err
	}
	m.frames = append(make([]frame, 0, size), m.frames...)
	return nil
}

func tooManyCalls(in *instruction) error {
	return source.Errorf(source.Limit, in.site.at, "the recursion is too deep: more than %d calls are pending", MaxPendingCalls).
		Hintf("if it is meant to end, check its base case; a call in tail position takes no room")
}
