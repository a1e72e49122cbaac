package blackbox

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Each respelling changes how a calculus is written, and not what it says.
var respellings = []struct {
	name  string
	apply func(text string) string
}{
	{"equations", inEachRule(patternsAsEquations)},
	{"selectors", inEachRule(patternsAsFunctions)},
	{"reordered", func(text string) string { return reverseSubtyping(inEachRule(reorderPremises)(text)) }},
	{"builders", inEachRule(resultAsFunction)},
	{"renamed", func(text string) string { return inGreek(inEachRule(renumber)(text)) }},
	{"equations-reordered", inEachRule(patternsAsEquations, reorderPremises)},
}

func inEachRule(changes ...func(*spelling, *rule)) func(string) string {
	return func(text string) string {
		s := takeApart(text)
		for _, change := range changes {
			for i := range s.rules {
				change(s, &s.rules[i])
			}
		}
		return s.String()
	}
}

// replacePatterns gives each subterm's type a new name, where match has premises that take it apart.
func replacePatterns(s *spelling, r *rule, match func(pattern, whole string) []string) {
	var premises []string
	for _, premise := range r.premises {
		subject, pattern, typing := cutType(premise)
		whole := s.fresh()
		var parts []string
		if typing && !isForEach(premise) {
			parts = match(pattern, whole)
		}
		if parts != nil {
			premise = subject + " : " + whole
		}
		premises = append(append(premises, premise), parts...)
	}
	r.premises = premises
}

// patternsAsEquations writes "e : P" as "e : T" and "P = T".
func patternsAsEquations(s *spelling, r *rule) {
	replacePatterns(s, r, func(pattern, whole string) []string { return []string{pattern + " = " + whole} })
}

// patternsAsFunctions writes "e : T1 -> T2" as "e : T", "T1 = dom(T)" and "T2 = cod(T)".
func patternsAsFunctions(s *spelling, r *rule) {
	replacePatterns(s, r, func(pattern, whole string) (premises []string) {
		if !isPlain(pattern) {
			return nil
		}
		parts := s.metavariables(pattern)
		if parts == nil {
			parts = []string{pattern}
		}
		for _, part := range parts {
			premises = append(premises, fmt.Sprintf("%s = %s(%s)", part, s.define(pattern, part), whole))
		}
		return premises
	})
}

// resultAsFunction writes the conclusion "e : T1 -> T2" as "T = arrow(T1, T2)" over "e : T".
func resultAsFunction(s *spelling, r *rule) {
	if strings.Contains(s.rest, "%new") { // the form that makes a cell has to show its type
		return
	}
	parts := strings.Join(s.metavariables(r.typ), ", ")
	if parts != "" && isPlain(r.typ) {
		r.typ = s.define(parts, r.typ) + "(" + parts + ")"
	}
	whole := s.fresh()
	r.premises, r.typ = append(r.premises, whole+" = "+r.typ), whole
}

// reorderPremises takes each time the last premise that can be read by then.
func reorderPremises(s *spelling, r *rule) {
	known, waiting := s.metavariables(r.term), r.premises
	r.premises = nil
	for len(waiting) > 0 {
		next := len(waiting) - 1
		for next > 0 && slices.ContainsFunc(s.needs(waiting[next]), func(m string) bool { return !slices.Contains(known, m) }) {
			next--
		}
		r.premises = append(r.premises, waiting[next])
		known = append(known, s.metavariables(waiting[next])...)
		waiting = slices.Delete(waiting, next, next+1)
	}
}

var subtypingRules = regexp.MustCompile(`(?m)^subtyping\n(( .*)?\n)*`)

// reverseSubtyping puts the rules of subtyping in the opposite order.
func reverseSubtyping(text string) string {
	return subtypingRules.ReplaceAllStringFunc(text, func(section string) string {
		rules := blankLine.Split(strings.Trim(strings.TrimPrefix(section, "subtyping"), "\n"), -1)
		slices.Reverse(rules)
		return "subtyping\n" + strings.Join(rules, "\n\n") + "\n\n"
	})
}

// renumber numbers the metavariables of a rule from the last to the first. A rule with a row is
// left alone, since its suffixes say where an entry stands.
func renumber(s *spelling, r *rule) {
	whole := strings.Join(r.premises, " ") + " " + r.term + " " + r.typ
	if strings.Contains(whole, "...") {
		return
	}
	renamed := map[string]string{}
	count := map[string]int{}
	for _, old := range slices.Backward(s.metavariables(whole)) {
		letter := s.metavariable.FindStringSubmatch(old)[1]
		count[letter]++
		renamed[old] = fmt.Sprint(letter, count[letter])
	}
	rename := func(text string) string {
		return word.ReplaceAllStringFunc(text, func(w string) string { return cmp.Or(renamed[w], w) })
	}
	for i, premise := range r.premises {
		r.premises[i] = rename(premise)
	}
	r.term, r.typ = rename(r.term), rename(r.typ)
}

// inGreek gives each sort other letters, in all sections.
func inGreek(text string) string {
	letters := lettersOf("type|term|value|exception|context", text)
	metavariable := metavariableOf(letters)
	return word.ReplaceAllStringFunc(text, func(w string) string {
		match := metavariable.FindStringSubmatch(w)
		if match == nil {
			return w
		}
		return string('α'+rune(slices.Index(letters, match[1]))) + match[2]
	})
}
