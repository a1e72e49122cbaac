package language

import (
	"strings"

	"example.com/agt/source"
)

// A Sheet is the definition of a calculus, or some of it, spelled for a figure.
type Sheet struct {
	Notation Notation

	Grammar   []Production
	Gradual   []Production // what the gradual language adds to the grammar
	Functions []string     // the clauses, such as "dom(T₁ → T₂) = T₁"
	Subtyping []Rule
	Rules     []RulePair

	StaticSteps, GradualSteps []Reduction
	Legend                    []Gloss // for the gradual steps
}

// A Gloss explains a sign, in plain words of ASCII.
type Gloss struct{ Sign, Meaning string }

// A Production is "Roots ::= Forms[0] | Forms[1] | …".
type Production struct {
	Roots string
	Forms []string
}

// A Rule is an inference rule, over metavariables.
type Rule struct {
	Name       string
	Premises   []string
	Conclusion string
	Span       source.Span // of the rule, or of the static one that it is derived from
}

// A RulePair has the rules for one form, in the two systems.
type RulePair struct {
	Static, Gradual []Rule
	ByHand          bool // the gradual rules are the file's own
}

// A Reduction is a rule of the run time: Left ⟶ Right, if the Conditions hold.
type Reduction struct {
	Name        string // as in a trace
	Left, Right string
	Conditions  []string
	Span        source.Span // of the static step
}

// Clauses cuts r where a line is best broken.
func (r Reduction) Clauses() []string {
	clauses := []string{r.Left, " ⟶  " + r.Right} // in a monospaced font, only the space tells ⟶ from →
	if len(r.Conditions) > 0 {
		clauses = append(clauses, "  where "+strings.Join(r.Conditions, ", "))
	}
	return clauses
}

func (r Reduction) String() string { return strings.Join(r.Clauses(), " ") }

// Root is a metavariable without the digits and primes after it.
func Root(name string) string { return strings.TrimRight(name, "0123456789'′") }

// Subscripts lowers the digits at the end of a name, and before any primes: T1′ becomes T₁′.
func Subscripts(name string) string {
	root := Root(name)
	return root + strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' {
			return r - '0' + '₀'
		}
		return r
	}, name[len(root):])
}
