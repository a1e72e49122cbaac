package blackbox

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A signature is a calculus in the making: a lambda calculus, and some families of forms, each
// around a type constructor of its own. This file has what the families share.
//
// It is sound because an eliminator takes out what the introduction put in, at the same type, and
// because each rule is monotone: if a subterm gets a smaller type, the rule still applies and
// gives no greater one.
type signature struct {
	random    *rand.Rand
	subtyping bool
	annotated bool // whether an eliminator is told the type that it takes apart
	shapes    []shape
	sections  map[string][]string
}

type variance int

const (
	contravariant variance = iota - 1
	invariant
	covariant
)

// A shape is a type with "_" for a parameter. It says what a constructor holds of that parameter.
type shape struct {
	text     string
	variance variance
}

var bare = shape{"_", covariant}

func (s shape) of(parameter string) string { return strings.ReplaceAll(s.text, "_", parameter) }

var round = len(families) / 2

// soundCalculus is the text of the calculus that a seed stands for. Each has two families, and
// each round of seeds deals them all out.
func soundCalculus(seed int) string {
	s := &signature{
		random:    rand.New(rand.NewPCG(uint64(seed), 0)),
		subtyping: seed%2 == 0,
		annotated: seed%3 == 2,
		shapes:    []shape{bare, bare, {"(_ -> Int)", contravariant}, {"(Int -> _)", covariant}, {"(_ -> _)", invariant}},
		sections:  map[string][]string{},
	}
	s.lambdaCalculus()
	dealt := rand.New(rand.NewPCG(uint64(seed/round), 1)).Perm(len(families))[seed%round*2:]
	families[dealt[0]](s, "A")
	families[dealt[1]](s, "B")
	return s.text()
}

func (s *signature) lambdaCalculus() {
	s.add("declarations", "name x, y", "number n")
	s.add("type", "T -> T %right 1", "Int", "Unit")
	s.add("term", "x", "n", "unit", `\x:T. e`, "e :: T %left 1", "e + e %left 5", "e e %left 9")
	s.add("value", "n", "unit", `\x:T. e`)
	s.add("context", "E :: T", "E + e", "v + E", "E e", "v E")
	s.add("steps", "v :: T ~> v", "n1 + n2 ~> $(n1 + n2)", `(\x:T. e) v ~> e[v/x]`)
	s.rule("unit : Unit")
	s.rule("e :: T : T", s.fits("e", "T"))
	s.rule("e1 + e2 : Int", s.fits("e1", "Int"), s.fits("e2", "Int"))
	s.rule(`\x:T1. e : T1 -> T2`, "x : T1 |- e : T2")
	s.rule("e1 e2 : T2", "e1 : T1 -> T2", s.fits("e2", "T1"))
	if !s.subtyping {
		s.rule("n : Int")
		return
	}
	s.rule("n : Nat")
	s.add("type", "Nat")
	s.add("subtyping", "Nat <: Int", inference("S1 -> S2 <: T1 -> T2", "T1 <: S1", "S2 <: T2"))
	if s.oneIn(2) {
		s.add("type", "Top")
		s.add("subtyping", "T <: Top")
	}
	if s.annotated && s.oneIn(2) { // no pattern matches the bottom, so only an annotation can take it apart
		s.add("type", "Bot")
		s.add("subtyping", "Bot <: T")
		s.rule("e1 e2 : Bot", "e1 : Bot", "e2 : T")
	}
}

func (s *signature) text() string {
	text := strings.Join(s.sections["declarations"], "\n") + "\n"
	for _, head := range []string{"type T, S, U, R", "term e", "value v", "exception r", "context E"} {
		alternatives := s.sections[strings.Fields(head)[0]]
		if len(alternatives) > 0 {
			text += "\n" + head + " ::=\n  | " + strings.Join(alternatives, "\n  | ") + "\n"
		}
	}
	for _, head := range []string{"subtyping", "rules", "steps"} {
		if len(s.sections[head]) > 0 {
			text += "\n" + head + "\n  " + strings.Join(s.sections[head], "\n\n  ") + "\n"
		}
	}
	return text
}

func (s *signature) oneIn(n int) bool { return s.random.IntN(n) == 0 }

func (s *signature) shape() shape { return s.shapes[s.random.IntN(len(s.shapes))] }

func (s *signature) add(section string, items ...string) {
	for _, item := range items {
		if !slices.Contains(s.sections[section], item) {
			s.sections[section] = append(s.sections[section], item)
		}
	}
}

func inference(conclusion string, premises ...string) string {
	if len(premises) == 0 {
		return conclusion
	}
	return strings.Join(premises, "    ") + "\n  ---\n  " + conclusion
}

func (s *signature) rule(conclusion string, premises ...string) {
	s.add("rules", inference(conclusion, premises...))
}

// form adds a term and its rule. Each "!e" in it is evaluated, from left to right. The result is
// the term with values there.
func (s *signature) form(term, typ string, premises ...string) (evaluated string) {
	plain := strings.ReplaceAll(term, "!", "")
	s.add("term", plain)
	s.rule(plain+" : "+typ, premises...)
	for strings.Contains(term, "!e") {
		before, after, _ := strings.Cut(term, "!e")
		s.add("context", before+"E"+strings.ReplaceAll(strings.TrimLeft(after, "012"), "!", ""))
		term = before + "v" + after
	}
	return term
}

// introduce is form, for one that is a value once it is evaluated.
func (s *signature) introduce(term, typ string, premises ...string) (value string) {
	value = s.form(term, typ, premises...)
	s.add("value", value)
	return value
}

// eliminate adds the form "name(e0, rest)", which takes apart an e0 of a type that matches the
// pattern. It returns a function that adds the step for one value of e0.
func (s *signature) eliminate(name, pattern, rest, typ string, premises ...string) (step func(value, right string)) {
	subject := []string{"e0 : " + pattern}
	if s.annotated {
		name += "[R0]"
		subject = []string{pattern + " = R0", s.fits("e0", "R0")}
	}
	left := s.form(name+"(!e0"+rest+")", typ, append(subject, premises...)...)
	return func(value, right string) { s.add("steps", strings.Replace(left, "v0", value, 1)+" ~> "+right) }
}

// fits is the premise that the subterm, which may come with a context, can be used at a type.
func (s *signature) fits(subterm, typ string) string {
	if !s.subtyping {
		return subterm + " : " + typ
	}
	own := "U" + subterm[strings.LastIndex(subterm, "e")+1:]
	return fmt.Sprintf("%s : %s    %[2]s <: %s", subterm, own, typ)
}

// vary is the premise of subtyping, if any, between two parameters.
func vary(v variance, sub, super string) []string {
	return map[variance][]string{covariant: {sub + " <: " + super}, contravariant: {super + " <: " + sub}}[v]
}

// constructor adds the type "name(T1, …)" with a parameter for each variance, and returns it.
// Later families may hold it.
func (s *signature) constructor(name string, variances ...variance) string {
	var subs, supers, premises []string
	for i, v := range variances {
		supers = append(supers, fmt.Sprint("T", i+1))
		subs = append(subs, fmt.Sprint(map[bool]string{true: "T", false: "S"}[v == invariant], i+1))
		premises = append(premises, vary(v, subs[i], supers[i])...)
	}
	apply := func(parameters []string) string { return name + "(" + strings.Join(parameters, ", ") + ")" }
	s.add("type", apply(supers))
	if s.subtyping && len(premises) > 0 {
		s.add("subtyping", inference(apply(subs)+" <: "+apply(supers), premises...))
	}
	held := shape{apply([]string{"_", "Int"}[:len(variances)]), variances[0]}
	s.shapes = append(s.shapes, held, held)
	return apply(supers)
}
