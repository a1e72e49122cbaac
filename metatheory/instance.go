package metatheory

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/galois"
)

// An instance is a law at one case. It carries its own check, so that one search
// can range over cases of several Go types, as those of different domains are.
type instance struct {
	nodes   int
	text    func() string
	check   func() verdict
	smaller func() []instance // may be nil
	command func() []string   // may be nil
}

func (i instance) size() int { return i.nodes }

func (i instance) describe() Counterexample {
	c := Counterexample{Text: i.text(), Size: i.nodes}
	if i.command != nil {
		c.Command = i.command()
	}
	return c
}

// instances are the two stages of a search. There need be no random one.
type instances struct {
	all                     iter.Seq[instance]
	draw                    func(*rapid.T) instance
	allMethod, randomMethod string
}

func onInstances(prepare func(Config) instances) func(context.Context, Config) searcher {
	return func(_ context.Context, c Config) searcher {
		stages := prepare(c)
		s := search[instance]{
			all: stages.all, allMethod: stages.allMethod,
			check: func(i instance) verdict { return i.check() },
			smaller: func(i instance) []instance {
				if i.smaller == nil {
					return nil
				}
				return i.smaller()
			},
		}
		if stages.draw != nil {
			s.random, s.randomMethod = rapid.Custom(stages.draw), stages.randomMethod
		}
		return s
	}
}

// atEach makes an instance of each value, which has the given number of nodes.
func atEach[T any](values iter.Seq[T], nodes int, check func(T) verdict) iter.Seq[instance] {
	return func(yield func(instance) bool) {
		for value := range values {
			if !yield(instance{nodes: nodes, text: func() string { return fmt.Sprint(value) }, check: func() verdict { return check(value) }}) {
				return
			}
		}
	}
}

// everyPair lists the product of two lists.
func everyPair[A, B any](firsts iter.Seq[A], seconds iter.Seq[B]) iter.Seq[galois.Pair[A, B]] {
	return func(yield func(galois.Pair[A, B]) bool) {
		for a := range firsts {
			for b := range seconds {
				if !yield(galois.Pair[A, B]{First: a, Second: b}) {
					return
				}
			}
		}
	}
}

// only narrows a poset's quantifier to one element.
func only[T any](element T) iter.Seq[T] { return slices.Values([]T{element}) }

// unless turns the result of one of galois's checks into a verdict.
func unless[A, B any](failure *galois.Counterexample[A, B]) verdict {
	if failure != nil {
		return fail("%v", failure)
	}
	return pass
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
