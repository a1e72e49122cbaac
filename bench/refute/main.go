// Refute is agt's side of the benchmark "counterexamples". Given a calculus file and a law, it
// prints the median seconds, over five seeds and on one processor, until it has a shrunk counterexample.
// As with Redex, the clock starts once the process has started and has read the calculus.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"time"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/law"
	"example.com/agt/source"
)

func main() {
	runtime.GOMAXPROCS(1)
	if len(os.Args) != 3 {
		log.Fatal("usage: refute FILE LAW")
	}
	text, err := os.ReadFile(os.Args[1])
	c, faults := calculus.Read(source.NewFile(os.Args[1], string(text)))
	if c == nil {
		log.Fatal(err, faults)
	}
	var times []time.Duration
	for seed := range uint64(5) {
		start := time.Now()
		all, _ := laws.For(c)
		chosen, err := law.Select(all, os.Args[2])
		if err != nil {
			log.Fatal(err)
		}
		if result := chosen[0].Check(context.Background(), law.Options{Seed: seed + 1}); result.Status != law.Refuted {
			log.Fatal(result)
		}
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	fmt.Println(times[len(times)/2].Seconds())
}
