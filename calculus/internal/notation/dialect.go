package notation

import (
	"cmp"
	"slices"
)

// A Dialect is the user's notation together with the signs of one kind of text.
type Dialect struct {
	grammar *Grammar
	tokens  [256][]string // by first byte, the longest first
	tables  map[*Sort]*table

	// schematic is set where a word is a metavariable and not a name.
	schematic bool
}

// A table finds the forms of one sort that can go on from a token.
type table struct {
	prefix     map[string][]*Form
	infix      map[string][]*Form // by the token after the first slot
	juxtaposed []*Form            // those that start with two slots
	foreign    []*Form            // those that start with a slot of another sort
}

// Directives are the words that may follow a step.
var Directives = []string{"%name", "%when", "%new", "%read", "%write"}

// StepArrows are the ways to write the arrow of a step.
var StepArrows = []string{"~>", "⟶", "↝", "⇝"}

// Finish makes the dialects, once all forms have been declared.
func (g *Grammar) Finish() {
	g.Sum, g.Test = NewSort(Terms), NewSort(Terms)
	g.Programs = g.newDialect(false, ";;")
	g.Rules = g.newDialect(true, "|-", "⊢", ":", ",", "=", "<:", "~", "∼", "<~", "≲", "|>", "▷", "⊳", "∈")
	g.Steps = g.newDialect(true, slices.Concat(StepArrows, Directives)...)

	g.signs = map[*Sort][]*Form{}
	for _, s := range g.Types {
		for i, spelling := range [][2]string{{"join", "∨"}, {"meet", "∧"}, {"both", "⊓"}, {"either", "⊔"}} {
			call := NewSign(s, Join+Role(i), Closed, spelling[0]+"(_, _)")
			g.signs[s] = append(g.signs[s], call)
			g.Rules.add(call, NewSign(s, call.Role, Loosest, "_ "+spelling[1]+" _"))
		}
	}
	g.compute = NewSign(g.Term, Compute, Closed, "$(_)", g.Sum)
	g.Steps.add(
		NewSign(g.Term, Substitute, Closed-1, "_[_/_]", g.Term, g.Term, g.Name),
		g.compute,
		NewSign(g.Term, Raise, Closed, "error"),
		NewSign(g.Sum, Group, Closed, "(_)"),
		NewSign(g.Sum, Operator, 1, "_ + _"), NewSign(g.Sum, Operator, 1, "_ - _"), NewSign(g.Sum, Operator, 2, "_ * _"),
	)
	for _, comparison := range []string{"<", "<=", "≤", ">", ">=", "≥", "=", "==", "!=", "≠"} {
		g.Steps.add(NewSign(g.Test, Operator, 1, "%when _ "+comparison+" _", g.Sum, g.Sum))
	}
	for _, s := range g.Sorts() {
		for _, f := range s.Forms {
			f.extendable = f.Role == Declared && slices.ContainsFunc(s.Forms, func(other *Form) bool { return other.startsAs(f) })
		}
	}
}

// Sign returns the form of join, meet, both or either in a sort of types.
func (g *Grammar) Sign(sort *Sort, role Role) *Form { return g.signs[sort][role-Join] }

func (g *Grammar) newDialect(schematic bool, signs ...string) *Dialect {
	d := &Dialect{grammar: g, schematic: schematic, tables: map[*Sort]*table{}}
	for _, sign := range signs {
		d.reserve(sign)
	}
	for _, s := range g.Sorts() {
		d.add(NewSign(s, Group, Closed, "(_)"))
		if s.Kind == Types {
			d.add(s.Unknown.Form)
		}
		for _, f := range s.Forms {
			if f.Role == Declared {
				d.add(f)
			}
		}
	}
	return d
}

func (d *Dialect) add(forms ...*Form) {
	for _, f := range forms {
		t := d.tables[f.Sort]
		if t == nil {
			t = &table{prefix: map[string][]*Form{}, infix: map[string][]*Form{}}
			d.tables[f.Sort] = t
		}
		switch {
		case f.Items[0].Sort == nil:
			t.prefix[f.Items[0].Text] = append(t.prefix[f.Items[0].Text], f)
		case !f.IsInfix():
			t.foreign = append(t.foreign, f)
		case f.Items[1].Sort == nil:
			t.infix[f.Items[1].Text] = append(t.infix[f.Items[1].Text], f)
		default:
			t.juxtaposed = append(t.juxtaposed, f)
		}
		for _, item := range f.Items {
			if item.Sort == nil {
				d.reserve(item.Text)
			}
		}
	}
}

func (d *Dialect) reserve(token string) {
	list := &d.tokens[token[0]]
	at, found := slices.BinarySearchFunc(*list, token, func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
	if !found {
		*list = slices.Insert(*list, at, token)
	}
}

// Reserved lists the dialect's tokens.
func (d *Dialect) Reserved() []string { return slices.Concat(d.tokens[:]...) }

// Reserves reports whether the text is one of the dialect's tokens.
func (d *Dialect) Reserves(text string) bool {
	return text != "" && slices.Contains(d.tokens[text[0]], text)
}
