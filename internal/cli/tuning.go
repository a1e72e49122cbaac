package cli

import "runtime/debug"

// ballast is never touched, so it takes no real memory.
var ballast []byte

// tuneRuntime fits Go's runtime to the work of a command.
func tuneRuntime(command string) {
	// A type within the limit on size can be a million levels deep.
	debug.SetMaxStack(1 << 30)

	// Parsing and searching make much garbage and keep little, so a third of their
	// time would go to collecting a tiny heap. Ballast gives the collector a
	// floor; raising GOGC instead would multiply large heaps too.
	size := 48 << 20
	if command == "run" { // a loop in constant space should look it
		size = 12 << 20
	}
	if ballast == nil {
		ballast = make([]byte, size)
	}
}
