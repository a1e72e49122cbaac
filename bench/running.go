//go:build linux || darwin

package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

var workloads = []string{"fib", "tak", "ackermann", "church", "sort", "records"}

func valueOf(run measurement) string {
	value, _, _ := strings.Cut(run.lastLine, " : ")
	return value
}

// A peer is another language's interpreter.
type peer struct {
	name    string
	command func(workload string) ([]string, error)
	product float64 // of the ratios so far
}

func (b *bench) python() (*peer, error) {
	// python3 may be a script that finds the interpreter, and that must not be timed.
	found, err := once("python3", "-c", "import sys; print(sys.version.split()[0], sys.executable)")
	version, interpreter, _ := strings.Cut(found.lastLine, " ")
	return &peer{"CPython " + version, func(workload string) ([]string, error) {
		return []string{interpreter, b.program(workload + ".py")}, nil
	}, 1}, err
}

// ocaml times the bytecode interpreter alone, without the compiler.
func (b *bench) ocaml() (*peer, error) {
	found, err := once("ocamlc", "-version")
	return &peer{"OCaml " + found.lastLine, func(workload string) ([]string, error) {
		bytecode := b.program(workload + ".byte")
		_, err := once("ocamlc", "-o", bytecode, b.program(workload+".ml"))
		return []string{"ocamlrun", bytecode}, err
	}, 1}, err
}

// besidePeers returns the time of a workload over that of each peer.
func (b *bench) besidePeers(workload string, peers ...*peer) (ratios []float64, err error) {
	commands := [][]string{{b.agt, "run", b.program(workload + ".agt")}}
	for _, p := range peers {
		command, err := p.command(workload)
		if err != nil {
			return nil, err
		}
		commands = append(commands, command)
	}
	m, err := sideBySide(5, commands...)
	if err != nil {
		return nil, err
	}
	line := fmt.Sprintf("%.3f s", m[0].seconds)
	for i, p := range peers {
		if theirs := m[i+1].lastLine; valueOf(m[0]) != theirs {
			return nil, fmt.Errorf("%s: agt gives %s, but %s gives %s", workload, m[0].lastLine, p.name, theirs)
		}
		ratios = append(ratios, m[0].seconds/m[i+1].seconds)
		p.product *= ratios[i]
		line += fmt.Sprintf("   %.2f of %s (%.3f s)", ratios[i], p.name, m[i+1].seconds)
	}
	b.note(workload, "%s", line)
	return ratios, nil
}

func (p *peer) geometricMean() float64 { return math.Pow(p.product, 1/float64(len(workloads))) }

func (b *bench) running() error {
	python, noPython := b.python()
	ocaml, noOCaml := b.ocaml()
	if err := cmp.Or(noPython, noOCaml); err != nil {
		return err
	}
	for _, name := range workloads {
		ratios, err := b.besidePeers(name, python, ocaml)
		if err != nil {
			return err
		}
		if most, bounded := map[string]float64{"fib": 1, "sort": 0.8}[name]; bounded {
			b.atMost(name+", agt / CPython", ratios[0], most)
		}
	}
	b.atMost("geometric mean, agt / CPython", python.geometricMean(), 1)
	b.note("geometric mean, agt / OCaml", "%.2f", ocaml.geometricMean())
	for _, name := range []string{"even_odd", "even_odd_continuations"} {
		m, err := once(b.agt, "run", b.program(name+".agt"))
		if err != nil {
			return err
		}
		b.note(name, "%v", m)
		b.atMost(name+", MB", m.megabytes, 50)
	}
	return nil
}

func (b *bench) lattices() error {
	for _, name := range workloads {
		if err := b.slowestVersion(name); err != nil {
			return err
		}
	}
	return nil
}

// slowestVersion times each version once, and the slowest few again with care.
func (b *bench) slowestVersion(name string) error {
	const suspects = 4
	versions, total, err := b.writeVersions(name)
	if err != nil {
		return err
	}
	seconds := map[string]float64{}
	annotated, err := once(b.agt, "run", versions[0])
	for _, path := range versions[1:] {
		m, runErr := once(b.agt, "run", path)
		if err = cmp.Or(err, runErr); err != nil {
			return err
		}
		if valueOf(m) != valueOf(annotated) {
			return fmt.Errorf("%s gives %s, not %s", path, m.lastLine, annotated.lastLine)
		}
		seconds[path] = m.seconds
	}
	slices.SortFunc(versions[1:], func(a, b string) int { return cmp.Compare(seconds[b], seconds[a]) })
	var commands [][]string
	for _, path := range versions[:min(len(versions), 1+suspects)] {
		commands = append(commands, []string{b.agt, "run", path})
	}
	m, err := sideBySide(5, commands...)
	if err != nil {
		return err
	}
	slowest := slices.MaxFunc(m[1:], func(a, b measurement) int { return cmp.Compare(a.seconds, b.seconds) })
	most := 3.0
	if name == "fib" {
		most = 2
	}
	b.atMost(fmt.Sprintf("%s, worst of %d of %.3g", name, len(versions), total), slowest.seconds/m[0].seconds, most)
	return nil
}
