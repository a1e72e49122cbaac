//go:build linux || darwin

package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/agt/examples/calculi"
)

func init() { sections["counterexamples"] = (*bench).counterexamples }

// Each faulty variant of the calculus of lists is one edit to its file, and the same edit to
// the Redex model.
var faultyLists = []struct {
	name, law    string
	rules, redex [2]string
}{
	{"argument against the result", "preservation",
		[2]string{"T1 -> T2    e2 : T1", "T1 -> T2    e2 : T2"}, [2]string{"(T_1 -> T_2)) (types G e_2 T_1)", "(T_1 -> T_2)) (types G e_2 T_2)"}},
	{"arrow backwards", "preservation",
		[2]string{"e1 : T1 -> T2", "e1 : T2 -> T1"}, [2]string{"e_1 (T_1 -> T_2))", "e_1 (T_2 -> T_1))"}},
	{"argument not evaluated", "progress", [2]string{"| E e | v E", "| E e"}, [2]string{"(E e) (v E)", "(E e)"}},
	{"cons is an Int", "progress",
		[2]string{"cons(e1, e2) : List T", "cons(e1, e2) : Int"}, [2]string{"(cons e_1 e_2) (List T))", "(cons e_1 e_2) Int)"}},
	{"cons is no value", "progress", [2]string{" | cons(v, v)", ""}, [2]string{" (cons v v))", ")"}},
	{"snd takes the first", "preservation",
		[2]string{"snd (v1, v2) ~> v2", "snd (v1, v2) ~> v1"}, [2]string{"(snd (pair v_1 v_2)) v_2", "(snd (pair v_1 v_2)) v_1"}},
}

// counterexamples compares the times to a first counterexample, each on one processor and as
// the median of five seeds, once the calculus has loaded. agt's time includes shrinking. Redex's is
// that of the way of making terms that suits the fault best.
func (b *bench) counterexamples() error {
	rules, _ := calculi.File("lists")
	model, err := programs.ReadFile("programs/lists.rkt")
	if err != nil {
		return err
	}
	product := 1.0
	for _, fault := range faultyLists {
		ours, err := b.timeToRefute(rules.Text(), fault.rules, fault.law)
		if err != nil {
			return err
		}
		path, err := b.writeEdited("faulty.rkt", string(model), fault.redex)
		if err != nil {
			return err
		}
		redex, err := once("racket", path, fault.law)
		if err != nil {
			return err
		}
		var theirs float64
		var source, depth string
		if _, err := fmt.Sscan(redex.lastLine, &theirs, &source, &depth); err != nil {
			return err
		}
		product *= theirs / ours
		b.note(fault.name, "%.1f   agt %.3f s, Redex %.3f s from the %s at depth %s", theirs/ours, ours, theirs, source, depth)
	}
	b.atLeast("geometric mean, Redex / agt", math.Pow(product, 1/float64(len(faultyLists))), 10)
	return nil
}

func (b *bench) writeEdited(name, text string, edit [2]string) (string, error) {
	if strings.Count(text, edit[0]) != 1 {
		return "", fmt.Errorf("%s must have %q once", name, edit[0])
	}
	return b.write(name, strings.Replace(text, edit[0], edit[1], 1))
}

func (b *bench) timeToRefute(rules string, edit [2]string, law string) (float64, error) {
	path, err := b.writeEdited("faulty.rules", rules, edit)
	if err != nil {
		return 0, err
	}
	run, err := once("go", "run", "example.com/agt/bench/refute", path, law)
	if err != nil {
		return 0, err
	}
	return strconv.ParseFloat(run.lastLine, 64)
}
