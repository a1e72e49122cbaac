//go:build linux || darwin

package main

import (
	"errors"
	"os"
	"os/exec"
)

func init() { sections["mutants"] = (*bench).mutants }

// mutants is a command of its own, which has flags for other samples and for resuming.
func (*bench) mutants() error {
	var failures []error
	for _, flags := range [][]string{nil, {"-subject", "calculus", "-seed", "21", "-sample", "80"}} {
		run := exec.Command("go", append([]string{"run", "./bench/mutants"}, flags...)...)
		run.Stdout, run.Stderr = os.Stdout, os.Stderr
		failures = append(failures, run.Run())
	}
	return errors.Join(failures...)
}
