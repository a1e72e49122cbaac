//go:build !linux

package memory

func ceilings() []ceiling { return nil }
