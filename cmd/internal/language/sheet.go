package language

// A Sheet is the definition of a calculus, put into words for a figure.
type Sheet struct {
	Grammar   []Production
	Gradual   []Production // what the gradual language adds to the grammar
	Subtyping []Rule
	Rules     []RulePair
}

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
}

// A RulePair has the rules for one form, in the two systems.
type RulePair struct{ Static, Gradual []Rule }
