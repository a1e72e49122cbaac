package language

import (
	"slices"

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
	clauses := []formula.Formula{step.Left}
	if step.Right != nil {
		clauses = append(clauses, formula.Fill(" ⟶  %", step.Right)) // in a monospaced font, only the space tells ⟶ from →
	}
	if conditions := slices.Concat(step.Premises, step.Conditions); len(conditions) > 0 {
		clauses = append(clauses, formula.Fill("  where %", formula.Join(conditions, ", ")))
	}
	if len(step.Unless) > 0 {
		clauses = append(clauses, formula.Fill("  %", Unless(step)))
	}
	return clauses
}

// AsRule returns a step that has a bar as a rule, or else nil.
func AsRule(step outline.Reduction) *outline.Rule {
	if step.Premises == nil {
		return nil
	}
	rule := &outline.Rule{Name: step.Name, Premises: step.Premises, Conclusion: step.Left}
	if len(step.Unless) > 0 {
		rule.Premises = append(slices.Clip(rule.Premises), Unless(step))
	}
	return rule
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
