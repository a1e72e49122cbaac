package render

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// A Proof is a derivation put into words, short enough to draw. Every format
// draws the same Proof.
type Proof struct {
	Rule                string
	Context, Term, Type string // Context ⊢ Term : Type
	Span                source.Span
	Failed              bool
	Premises            []*Proof
	Conditions          []SideCondition
}

// A SideCondition is a premise that needs no derivation.
type SideCondition struct {
	Text  string
	Holds bool
}

// How much of each part of a judgement is shown. A term can be cut short because
// its premises show the rest.
const (
	termNodes       = 12
	typeNodes       = 60
	contextEntries  = 3
	contextTypeSize = 9
)

// NewProof words a derivation of the precise system or of the gradual one.
func NewProof(d *typecheck.Derivation, precise bool) *Proof {
	return wordProof(d, precise, innermostEntries)
}

func wordProof(d *typecheck.Derivation, precise bool, wordContext func(*typecheck.Assumption) string) *Proof {
	prefix, sharp := "G-", "♯"
	if precise {
		prefix, sharp = "", ""
	}
	proof := &Proof{
		Rule: prefix + string(d.Rule), Span: d.Term.Span(), Failed: d.Failed,
		Context: wordContext(d.Context), Term: syntax.Format(abbreviate(d.Term)), Type: d.Type.Abbreviate(typeNodes),
	}
	if d.Failed {
		proof.Type = "✗"
	}
	for _, premise := range d.Premises {
		proof.Premises = append(proof.Premises, wordProof(premise, precise, wordContext))
	}
	for _, condition := range d.Conditions {
		proof.Conditions = append(proof.Conditions, SideCondition{wordCondition(condition, sharp), condition.Holds})
	}
	if name, isVariable := d.Term.(*syntax.Var); isVariable && d.Failed {
		proof.Conditions = append(proof.Conditions, SideCondition{name.Name + " ∈ Γ", false})
	}
	return proof
}

// Judgement returns "Context ⊢ Term : Type".
func (p *Proof) Judgement() string {
	return strings.TrimLeft(p.Context+" ⊢ "+p.Term+" : "+p.Type, " ")
}

// lines breaks the judgement before its type, if it has to be broken at all.
func (p *Proof) lines(width int) []string {
	whole := p.Judgement()
	if Columns(whole) <= width {
		return []string{whole}
	}
	typing := " : " + p.Type
	return append(formula(strings.TrimSuffix(whole, typing)).lines(width), formula(typing[1:]).lines(width)...)
}

// A formula is text made of terms, types and the signs between them.
type formula string

// lines wraps f, and cuts it short: counting nodes does not bound its length,
// since a name can be of any size.
func (f formula) lines(width int) []string {
	const formulaBytes = 1000
	lines := Wrap(firstBytes(string(f), formulaBytes), width)
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return lines
}

func innermostEntries(innermost *typecheck.Assumption) string {
	var entries []string
	for a := innermost; a != nil; a = a.Outer {
		if len(entries) == contextEntries {
			entries = append(entries, "…")
			break
		}
		entries = append(entries, a.Name.Text+": "+a.Type.Abbreviate(contextTypeSize))
	}
	slices.Reverse(entries)
	return strings.Join(entries, ", ")
}

// abbreviate keeps the top of a term, as many whole levels as fit.
func abbreviate(e syntax.Expr) syntax.Expr {
	levels := 0
	for level, nodes := []syntax.Node{e}, 0; len(level) > 0 && nodes+len(level) <= termNodes; levels++ {
		nodes += len(level)
		var next []syntax.Node
		for _, n := range level {
			next = append(next, slices.DeleteFunc(syntax.Children(n), func(child syntax.Node) bool {
				_, annotation := child.(syntax.Type)
				return annotation
			})...)
		}
		level = next
	}
	return keepLevels(e, levels)
}

func keepLevels(e syntax.Expr, levels int) syntax.Expr {
	if record, ok := e.(*syntax.Record); ok && len(record.Fields) > termNodes {
		return &syntax.Var{Name: "{…}"}
	}
	if levels == 0 && len(syntax.Children(e)) > 0 {
		return &syntax.Var{Name: "…"}
	}
	return syntax.Map(e, func(subterm syntax.Expr) syntax.Expr { return keepLevels(subterm, levels-1) }, func(t syntax.Type) syntax.Type {
		if t != nil && syntax.Size(t) > typeNodes {
			return &syntax.TypeName{Name: "…"}
		}
		return t
	})
}

var partOperators = map[types.Part]string{
	types.Dom: "dom", types.Cod: "cod", types.Fst: "fst", types.Snd: "snd", types.Left: "left", types.Right: "right",
}

func wordCondition(c typecheck.Condition, sharp string) string {
	left, right, result := c.Left.Abbreviate(typeNodes), c.Right.Abbreviate(typeNodes), c.Result.Abbreviate(typeNodes)
	switch c.Kind {
	case typecheck.SubtypeCondition:
		return fmt.Sprintf("%s <:%s %s", left, sharp, right)
	case typecheck.JoinCondition:
		return fmt.Sprintf("%s ∨%s %s = %s", operand(c.Left), sharp, operand(c.Right), result)
	}
	part := fmt.Sprintf("%s%s %s", partOperators[c.Part], sharp, operand(c.Left))
	if c.Part.Head() == types.RecordHead {
		part = operand(c.Left) + "." + c.Part.Label()
	}
	if !c.Holds {
		return part + " is defined"
	}
	return part + " = " + result
}

func operand(s gradual.Type) string {
	if s.Size() > 1 && s.Head() != types.RecordHead {
		return "(" + s.Abbreviate(typeNodes) + ")"
	}
	return s.Abbreviate(typeNodes)
}
