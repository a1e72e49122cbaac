package cli

// ballast is never touched, so it takes no real memory.
var ballast []byte

// calmCollector gives the garbage collector a floor. Parsing and searching make
// much garbage and keep little, so by default a third of their time would go to
// collecting a tiny heap. Raising GOGC instead would multiply large heaps too.
func calmCollector(command string) {
	size := 48 << 20
	if command == "run" { // a loop in constant space should look it
		size = 12 << 20
	}
	if ballast == nil {
		ballast = make([]byte, size)
	}
}
