//go:build linux || darwin

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

func init() { sections["marking"] = (*bench).marking }

// marking times "agt test" on a class's calculi, with its default flags. Every file
// passes, so no law ends early.
func (b *bench) marking() error {
	const students = 60
	solution, err := os.ReadFile("examples/course/exercises/answers/lesson-8-5.rules")
	if err != nil {
		return err
	}
	reference, err := b.write("solution.rules", string(solution))
	if err != nil {
		return err
	}
	class := filepath.Join(b.folder, "class")
	if err := os.Mkdir(class, 0o755); err != nil {
		return err
	}
	for i := range students {
		if _, err := b.write(fmt.Sprintf("class/%d.rules", i), fmt.Sprintf("-- Submission %d\n%s", i, solution)); err != nil {
			return err
		}
	}
	before := childrensTime()
	run, err := once(b.agt, "test", "--against", reference, class)
	if err != nil {
		return err
	}
	b.note("agt test --against", "%.1f s, with %.1f s of processor time: %s", run.seconds, (childrensTime() - before).Seconds(), run.lastLine)
	b.atMost(fmt.Sprintf("minutes for %d calculi", students), run.seconds/60, 2)
	return nil
}

// childrensTime is the processor time of the processes that have ended, and of those that they waited for.
func childrensTime() time.Duration {
	var usage syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_CHILDREN, &usage) // it cannot fail with these arguments
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
