//go:build !linux && !darwin

package memory

func addressSpace() (bytes uint64, limited bool) { return 0, false }
