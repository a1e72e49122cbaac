//go:build linux || darwin

package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Each law runs in a process of its own, with the defaults of "agt verify". A law's
// cases do not depend on which other laws run, so this catches what one whole run would.

// A lawCost is what a law does when no mutant is on.
type lawCost struct {
	Arguments []string
	Seconds   float64        // of processor time
	Reaches   []string       // the mutants whose functions it calls; it cannot see the others
	Caught    map[string]int // how many mutants it has caught in each package
}

func (s subject) baseline(agt string) (laws []*lawCost, err error) {
	for _, flags := range s.verifications {
		list, err := exec.Command(agt, slices.Concat([]string{"verify", "--list"}, flags)...).Output()
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(string(list)) {
			if strings.HasPrefix(line, "Left out") {
				break
			}
			l := &lawCost{Arguments: slices.Concat([]string{"verify", strings.Fields(line)[0]}, flags), Caught: map[string]int{}}
			var reached strings.Builder
			run := exec.Command(agt, l.Arguments...)
			if run.Stderr = &reached; run.Run() != nil {
				return nil, fmt.Errorf("%s fails with no mutant on", l.name())
			}
			l.Seconds, l.Reaches = (run.ProcessState.UserTime() + run.ProcessState.SystemTime()).Seconds(), strings.Fields(reached.String())
			laws = append(laws, l)
		}
	}
	return laws, nil
}

func (l *lawCost) name() string { return strings.Join(l.Arguments[1:], " ") }

// try runs the laws on one mutant until one objects, the likeliest for their cost first.
func (s *study) try(agt string, id int) error {
	m := s.Mutants[id]
	folder := filepath.Dir(strings.Fields(m.Name)[0])
	promise := func(l *lawCost) float64 { return (float64(l.Caught[folder]) + 0.1) / (l.Seconds + 0.2) }
	slices.SortStableFunc(s.Laws, func(a, b *lawCost) int { return cmp.Compare(promise(b), promise(a)) })
	for _, l := range s.Laws {
		if !slices.Contains(l.Reaches, strconv.Itoa(id)) {
			continue
		}
		limits := fmt.Sprintf("ulimit -t %.0f; ulimit -v 6000000 2>/dev/null", 4*l.Seconds+3) // for a mutant that loops
		run := exec.Command("sh", append([]string{"-c", limits + `; exec "$0" "$@"`, agt}, l.Arguments...)...)
		run.Env = append(os.Environ(), "AGT_MUTANT="+strconv.Itoa(id))
		err := run.Run()
		if failure, objected := errors.AsType[*exec.ExitError](err); objected {
			m.CaughtBy, m.Crashed = l.name(), failure.ExitCode() != 1
			l.Caught[folder]++
			break
		} else if err != nil {
			return err
		}
	}
	m.Tried = true
	return nil
}
