//go:build linux || darwin

// Mutants measures how many faults "agt verify" catches that nobody planted. It makes
// every mechanical one-line change to the operators, rules, evidence and evaluators,
// takes a seeded sample, and runs the default laws on each. From the root of the
// repository:
//
//	go run ./bench/mutants [-subject calculus] [-seed N] [-sample N] [-keep FOLDER [-minutes N]]
//
// A survivor is a hole in the laws, unless equivalent.txt says why no program can
// tell it from the original. The exit status is 1 if too few of the rest are caught.
package main

import (
	_ "embed"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

//go:embed equivalent.txt
var equivalent string

// A study is a sample and what has come of it so far. It is saved after each mutant.
type study struct {
	Subject    string
	Population int
	Mutants    []*mutant
	Laws       []*lawCost
}

func main() {
	log.SetFlags(0)
	name := flag.String("subject", "builtin", "what to mutate: builtin, or calculus")
	seed := flag.Int("seed", 3, "the seed of the sample")
	size := flag.Int("sample", 130, "how many mutants to try")
	keep := flag.String("keep", "", "a `folder` to work in; a later run goes on from where this one stops")
	minutes := flag.Float64("minutes", 0, "stop after about this long")
	only := flag.String("only", "", "a `file` of earlier output: try again the survivors that it lists")
	flag.Parse()
	if subjects[*name].files == nil {
		log.Fatalf("there is no subject %q", *name)
	}
	met, err := measure(*name, *seed, *size, *keep, *only, time.Duration(*minutes*float64(time.Minute)))
	if err != nil {
		log.Fatal(err)
	}
	if !met {
		os.Exit(1)
	}
}

func measure(name string, seed, size int, folder, only string, limit time.Duration) (met bool, err error) {
	start := time.Now()
	if folder == "" {
		if folder, err = os.MkdirTemp("", "agt-mutants"); err != nil {
			return false, err
		}
		defer os.RemoveAll(folder)
	}
	if folder, err = filepath.Abs(folder); err != nil {
		return false, err
	}
	s := study{Subject: name}
	saved, agt := filepath.Join(folder, "study.json"), filepath.Join(folder, "agt")
	if text, missing := os.ReadFile(saved); missing == nil {
		err = json.Unmarshal(text, &s)
	} else {
		err = s.prepare(seed, size, only, agt)
	}
	for i := 0; err == nil && i < len(s.Mutants); i++ {
		if s.Mutants[i].Tried {
			continue
		}
		if err = writeJSON(saved, s); err == nil && limit > 0 && time.Since(start) > limit {
			err = fmt.Errorf("stopped after %d of %d mutants; run it again to go on", i, len(s.Mutants))
		}
		if err == nil {
			err = s.try(agt, i)
		}
	}
	if err != nil {
		return false, err
	}
	return s.report(), writeJSON(saved, s)
}

func (s *study) prepare(seed, size int, only, agt string) error {
	packages, all, err := subjects[s.Subject].population()
	if err != nil {
		return err
	}
	s.Population = len(all)
	if only != "" {
		listed, err := os.ReadFile(only)
		if err != nil {
			return err
		}
		all = slices.DeleteFunc(all, func(m *mutant) bool { return !strings.Contains(string(listed), m.Name+"\n") })
	}
	if s.Mutants = sample(packages, all, seed, size); s.Mutants == nil {
		return errors.New("there are no mutants to try")
	}
	if err := build(s.Mutants, agt); err != nil {
		return err
	}
	s.Laws, err = subjects[s.Subject].baseline(agt)
	return err
}

func writeJSON[T any](path string, value T) error {
	text, err := json.Marshal(value)
	return errors.Join(err, os.WriteFile(path, text, 0o644))
}

func (s *study) report() (met bool) {
	caught, cutShort, excused := 0, 0, 0
	for _, m := range s.Mutants {
		switch {
		case m.CaughtBy != "":
			if caught++; m.Crashed {
				cutShort++
			}
		case strings.Contains(equivalent, "\n"+m.Name+"\n"):
			excused++
		default:
			fmt.Printf("survived, at line %d:\n%s\n", m.Line, m.Name)
		}
	}
	rest, target := len(s.Mutants)-excused, subjects[s.Subject].target
	fmt.Printf("a sample of %d from %d changes: %d equivalent; of the other %d, %d caught (%.1f%%, target %d%%), %d of them by a crash or a hang\n",
		len(s.Mutants), s.Population, excused, rest, caught, 100*float64(caught)/float64(max(rest, 1)), target, cutShort)
	return 100*caught >= target*rest
}
