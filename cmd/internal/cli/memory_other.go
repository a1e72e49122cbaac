//go:build !linux && !darwin

package cli

import "example.com/agt/eval"

func availableMemory() int64 { return eval.MaxMemory }
