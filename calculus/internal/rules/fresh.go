package rules

import (
	"fmt"

	"example.com/agt/calculus/internal/notation"
)

// AddMeta gives a rule a new metavariable, or a new family of them.
func (d *Definition) AddMeta(rule *Rule, sort *notation.Sort, suffix string, family bool) *Tree {
	meta := &Tree{Form: sort.Meta, Number: int64(len(rule.Metas)), Family: family}
	if family {
		meta.Text = d.freshFamily(rule, sort)
	} else {
		meta.Text = d.FreshName(rule, sort, suffix)
	}
	rule.Metas = append(rule.Metas, meta)
	return meta
}

// FreshName finds a metavariable that a rule does not have yet, with the suffix if it can.
func (d *Definition) FreshName(rule *Rule, sort *notation.Sort, suffix string) string {
	isFree := d.freeIn(rule, sort)
	for n := 0; ; n++ { // the given suffix, then none, then 1, 2, and so on
		for _, root := range sort.Roots {
			if isFree(root + suffix) {
				return root + suffix
			}
		}
		suffix = ""
		if n > 0 {
			suffix = fmt.Sprint(n)
		}
	}
}

func (d *Definition) freshFamily(rule *Rule, sort *notation.Sort) string {
	isFree := d.freeIn(rule, sort)
	for primes := ""; ; primes += "'" {
		for _, root := range sort.Roots {
			if isFree(root+primes+"1") && isFree(root+primes+"n") && isFree(root+primes+"₁") {
				return notation.FamilyName(root + primes)
			}
		}
	}
}

// freeIn returns a test of whether a word would read as a new metavariable of a sort.
func (d *Definition) freeIn(rule *Rule, sort *notation.Sort) func(word string) bool {
	taken := map[string]bool{}
	for _, meta := range rule.Metas {
		for _, suffix := range []string{"1", "n", "₁"} {
			taken[notation.MemberName(meta.Text, suffix)] = true
		}
	}
	return func(word string) bool {
		root, _ := d.Grammar.MemberRootOf(word)
		return root.Sort == sort && !taken[word] && !d.Grammar.Rules.Reserves(word)
	}
}
