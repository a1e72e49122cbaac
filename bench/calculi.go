//go:build linux || darwin

package main

import (
	"fmt"
	"strings"
)

func init() { sections["calculi"] = (*bench).calculi }

// calculi times the run time that is derived for a calculus, on programs of five kinds.
func (b *bench) calculi() error {
	python, err := b.python()
	if err != nil {
		return err
	}
	for _, kind := range []string{"booleans", "currying", "lists", "records", "polymorphism"} {
		ratios, err := b.besidePeers("ml_"+kind, python)
		if err != nil {
			return err
		}
		b.atMost(kind+", agt / CPython", ratios[0], 4)
	}

	var commands [][]string
	for _, length := range []int{900, 9000} {
		path, err := b.write(fmt.Sprint("lets", length, ".agt"), nestedLets(length))
		if err != nil {
			return err
		}
		commands = append(commands, []string{b.agt, "run", "--calculus", "lists", path})
	}
	m, err := sideBySide(5, commands...)
	if err != nil {
		return err
	}
	b.note("900 and 9,000 nested lets", "%v;  %v", m[0], m[1])
	b.atMost("9,000 lets / 900 lets", m[1].seconds/m[0].seconds, 12)
	return nil
}

// nestedLets returns a chain of lets, each of which uses the one before it and the first.
func nestedLets(length int) string {
	var program strings.Builder
	program.WriteString("let x0 = 1 in\n")
	for i := 1; i < length; i++ {
		fmt.Fprintf(&program, "let x%d = x%d - x0 in\n", i, i-1)
	}
	return fmt.Sprintf("%sx%d\n", &program, length-1)
}
