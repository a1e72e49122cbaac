//go:build linux || darwin

package main

import (
	"encoding/json"
	"fmt"
)

// laws compares the rates of static-guarantee, on the core and on one processor.
// Redex gets whichever way of making terms suits it best.
func (b *bench) laws() error {
	run, err := once("env", "GOMAXPROCS=1", b.agt, "verify", "--json", "--level", "core", "--depth", "1", "--cases", "50000", "static-guarantee")
	if err != nil {
		return err
	}
	var law struct {
		Random struct {
			Cases    int
			MeanSize float64 `json:"mean_size"`
		}
	}
	if err := json.Unmarshal([]byte(run.lastLine), &law); err != nil {
		return err
	}
	rate := func(who string, cases, nodes, seconds float64) float64 {
		b.note(who, "%.0f cases/s at mean size %.1f: %.0f nodes/s", cases/seconds, nodes/cases, nodes/seconds)
		return nodes / seconds
	}
	cases := float64(law.Random.Cases)
	ours, theirs := rate("agt", cases, cases*law.Random.MeanSize, run.seconds), 0.0
	b.atLeast("thousands of cases a second", cases/run.seconds/1000, 10)
	for _, way := range [][2]string{{"rules", "3"}, {"rules", "5"}, {"grammar", "2"}, {"grammar", "4"}} {
		redex, err := once("racket", b.program("guarantee.rkt"), way[0], way[1])
		if err != nil {
			return err
		}
		var cases, nodes, seconds float64
		if _, err := fmt.Sscan(redex.lastLine, &cases, &nodes, &seconds); err != nil {
			return err
		}
		theirs = max(theirs, rate(fmt.Sprintf("Redex, from the %s, depth %s", way[0], way[1]), cases, nodes, seconds))
	}
	b.atLeast("nodes a second, agt / best Redex", ours/theirs, 10)
	return nil
}
