//go:build linux || darwin

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// A measurement is of one whole process.
type measurement struct {
	seconds, megabytes float64 // wall clock, and peak resident memory
	processor          float64 // seconds, on all cores together
	lastLine           string
}

func (m measurement) String() string { return fmt.Sprintf("%.3f s, %.0f MB", m.seconds, m.megabytes) }

func once(command ...string) (measurement, error) {
	var stdout tail
	var stderr bytes.Buffer
	process := exec.Command(command[0], command[1:]...)
	process.Stdout, process.Stderr = &stdout, &stderr
	start := time.Now()
	if err := process.Run(); err != nil {
		return measurement{}, fmt.Errorf("%s: %w\n%s%s", strings.Join(command, " "), err, stdout, &stderr)
	}
	m := measurement{seconds: time.Since(start).Seconds()}
	m.processor = (process.ProcessState.UserTime() + process.ProcessState.SystemTime()).Seconds()
	m.megabytes = float64(process.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e6
	if runtime.GOOS == "linux" {
		m.megabytes *= 1024
	}
	output := strings.TrimSpace(string(stdout))
	m.lastLine = output[strings.LastIndexByte(output, '\n')+1:]
	return m, nil
}

// A tail keeps the end of an output. On Linux a child's peak memory starts from
// its parent's, so this process must stay small.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	*t = append(*t, p...)
	*t = slices.Delete(*t, 0, max(0, len(*t)-4096))
	return len(p), nil
}

// sideBySide runs the commands in turn, some rounds over, so that a busy moment
// hits them alike. It returns the run of median time for each.
func sideBySide(rounds int, commands ...[]string) ([]measurement, error) {
	runs := make([][]measurement, len(commands))
	for range rounds {
		for i, command := range commands {
			m, err := once(command...)
			if err != nil {
				return nil, err
			}
			runs[i] = append(runs[i], m)
		}
	}
	medians := make([]measurement, len(commands))
	for i := range runs {
		slices.SortFunc(runs[i], func(a, b measurement) int { return cmp.Compare(a.seconds, b.seconds) })
		medians[i] = runs[i][rounds/2]
	}
	return medians, nil
}
