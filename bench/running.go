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

func (b *bench) running() error {
	// python3 may be a script that finds the interpreter, and that must not be timed.
	python, err := once("python3", "-c", "import sys; print(sys.version.split()[0], sys.executable)")
	if err != nil {
		return err
	}
	version, interpreter, _ := strings.Cut(python.lastLine, " ")
	product := 1.0
	for _, name := range workloads {
		m, err := sideBySide(5, []string{b.agt, "run", b.program(name + ".agt")}, []string{interpreter, b.program(name + ".py")})
		if err != nil {
			return err
		}
		if valueOf(m[0]) != m[1].lastLine {
			return fmt.Errorf("%s: agt gives %s, but CPython %s", name, m[0].lastLine, m[1].lastLine)
		}
		ratio := m[0].seconds / m[1].seconds
		product *= ratio
		b.note(name, "%.2f   agt %.3f s, CPython %s %.3f s", ratio, m[0].seconds, version, m[1].seconds)
		if name == "fib" {
			b.atMost("fib, agt / CPython", ratio, 1)
		}
	}
	b.atMost("geometric mean, agt / CPython", math.Pow(product, 1/float64(len(workloads))), 1)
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
