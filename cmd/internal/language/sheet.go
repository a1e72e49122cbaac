package language

import (
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
)

// A Sheet is the definition of a calculus, or some of it, with its formulas spelled as on paper.
type Sheet struct {
	Grammar     []Production
	Gradual     []Production      // what the gradual language adds to the grammar
	Functions   []formula.Formula // the clauses, such as "dom(T₁ → T₂) = T₁"
	Subtyping   []outline.Rule
	Definitions []Definition
	Rules       []outline.RulePair

	StaticSteps, GradualSteps []outline.Reduction
	Arguments                 []Argument // if there are any, they are drawn in place of the steps
	Legend                    []Gloss    // for the gradual steps
}

// A Production is "Roots ::= Forms[0] | Forms[1] | …".
type Production struct {
	Roots formula.Formula
	Forms []formula.Formula
}

// A Definition says what a sign of the gradual language means. A statement is cut where a line is best broken.
type Definition struct {
	Name       string
	Statements [][]formula.Formula
}

// A Gloss explains a sign, in plain words of ASCII.
type Gloss struct {
	Sign    formula.Formula
	Meaning string
}

// Clauses cuts a step where a line is best broken.
func Clauses(step outline.Reduction) []formula.Formula {
	clauses := []formula.Formula{step.Left, formula.Fill(" ⟶  %", step.Right)} // in a monospaced font, only the space tells ⟶ from →
	if len(step.Conditions) > 0 {
		clauses = append(clauses, formula.Fill("  where %", formula.Join(step.Conditions, ", ")))
	}
	if len(step.Unless) > 0 {
		clauses = append(clauses, formula.Fill("  %", Unless(step)))
	}
	return clauses
}

// Unless says which steps come before one that overlaps them.
func Unless(step outline.Reduction) formula.Formula {
	var earlier []formula.Formula
	for _, name := range step.Unless {
		named := formula.Formula{formula.New(formula.RuleName, name)}
		if name == step.Name {
			named = formula.Fill("an earlier %", named)
		}
		earlier = append(earlier, named)
	}
	return formula.Fill("unless % applies", formula.Join(earlier, " or "))
}
