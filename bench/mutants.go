//go:build linux || darwin

package main

import (
	"os"
	"os/exec"
)

func init() { sections["mutants"] = (*bench).mutants }

// mutants is a command of its own, which has flags for other samples and for resuming.
func (*bench) mutants() error {
	run := exec.Command("go", "run", "./bench/mutants")
	run.Stdout, run.Stderr = os.Stdout, os.Stderr
	return run.Run()
}
