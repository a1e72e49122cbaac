package calculus

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A Formula is a form, a judgement or a condition, token by token, for typesetting.
type Formula []Piece

// A Piece is one token of a formula.
type Piece struct {
	Text  string
	Kind  PieceKind
	Space bool // whether a space comes before it
}

// A PieceKind says whose a token is.
type PieceKind int

// The kinds of piece. The formulas of a calculus have only the first three.
const (
	Token        PieceKind = iota // a word or a symbol that the calculus declares
	Metavariable                  // T1, e′
	Sign                          // |-  :  ,  <:  <~  ~  |>  =  ?  join  meet  both  either
	Keyword                       // of the file format: rules, ::=, %left, a bar
	Name
	Number
	Label
	TypeVariable
)

// String joins the pieces.
func (f Formula) String() string {
	var text strings.Builder
	for _, piece := range f {
		if piece.Space {
			text.WriteByte(' ')
		}
		text.WriteString(piece.Text)
	}
	return text.String()
}

func formula(pieces []notation.Piece) (f Formula) {
	for _, piece := range pieces {
		kind := Sign
		switch {
		case piece.Role == notation.Meta:
			kind = Metavariable
		case piece.Role == notation.Declared || piece.Text == "(" || piece.Text == ")":
			kind = Token
		}
		f = append(f, Piece{piece.Text, kind, piece.Space})
	}
	return f
}

// A Production is one section of the grammar.
type Production struct {
	Keyword string // type, term, value, exception or context
	Roots   []string
	Forms   []Formula
	Gradual bool // whether the sort gets a "?"

	// Variable is the alternative that is a variable, such as "x", if the sort has one.
	Variable string
}

// Grammar returns the sorts of types, the terms, and any values and contexts.
func (c *Calculus) Grammar() (productions []Production) {
	d := c.definition
	for _, sort := range d.Grammar.Sorts() {
		p := Production{Keyword: "type", Roots: slices.Clone(sort.Roots), Gradual: sort.Gradual}
		if sort == d.Grammar.Term {
			p.Keyword = "term"
		}
		for _, f := range sort.Forms {
			if f.Role == notation.Variable {
				p.Variable = f.String()
			}
			var form Formula
			for i, item := range f.Items {
				if form = append(form, Piece{item.Text, Token, item.Space && i > 0}); item.Sort != nil {
					form[i].Kind = Metavariable
				} else if f.Row != nil && item.Text == notation.Dots {
					form[i].Kind = Sign
				}
			}
			p.Forms = append(p.Forms, form)
		}
		productions = append(productions, p)
	}
	add := func(keyword string, sort *notation.Sort, alternatives []*notation.Tree) {
		p := Production{Keyword: keyword, Roots: slices.Clone(sort.Roots)}
		for _, alternative := range alternatives {
			p.Forms = append(p.Forms, formula(d.Grammar.Pieces(alternative)))
		}
		if len(alternatives) > 0 {
			productions = append(productions, p)
		}
	}
	add("value", d.Grammar.Value, d.Values)
	add("exception", d.Grammar.Exception, d.Exceptions)
	add("context", d.Grammar.Context, d.Contexts)
	return productions
}

// A Rule is an inference rule.
type Rule struct {
	Name       string
	Premises   []Formula
	Conclusion Formula
	Span       source.Span // of the rule, or of the static one that it is derived from
}

// A RulePair has the rules for one form of term.
type RulePair struct {
	Static, Gradual []Rule
	ByHand          bool // whether the gradual rules are the file's own
}

// Subtyping returns the rules of the "subtyping" section.
func (c *Calculus) Subtyping() []Rule { return c.rules(c.definition.Subtyping) }

// Rules returns the typing rules, form by form, in the order of the file.
func (c *Calculus) Rules() (pairs []RulePair) {
	d := c.definition
	for _, first := range d.InOrder(func(f *rules.Form) []*rules.Rule { return f.Static[:min(len(f.Static), 1)] }) {
		f := d.Of(d.FormOf(first))
		pairs = append(pairs, RulePair{c.rules(f.Static), c.rules(f.Gradual), f.ByHand})
	}
	return pairs
}

func (c *Calculus) rules(all []*rules.Rule) (exported []Rule) {
	for _, r := range all {
		rule := Rule{Name: r.Name, Conclusion: formula(c.definition.Pieces(r.Conclusion)), Span: r.Span}
		for _, p := range r.Premises {
			for _, pieces := range c.definition.Spelled(p) {
				rule.Premises = append(rule.Premises, formula(pieces))
			}
		}
		exported = append(exported, rule)
	}
	return exported
}

// A Clause is one line of a function on types: Left = Right.
type Clause struct {
	Left, Right Formula
	Span        source.Span
}

// Functions returns the clauses of the "functions" section, function by function.
func (c *Calculus) Functions() (clauses []Clause) {
	g := c.definition.Grammar
	for _, function := range c.definition.Functions {
		for _, clause := range function.Static {
			clauses = append(clauses, Clause{formula(g.Pieces(clause.Conclusion.Left)), formula(g.Pieces(clause.Conclusion.Right)), clause.Span})
		}
	}
	return clauses
}
