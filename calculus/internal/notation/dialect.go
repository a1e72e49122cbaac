package notation

import (
	"cmp"
	"slices"
	"strings"
)

// A Dialect is the user's notation together with the signs of one kind of text.
type Dialect struct {
	grammar *Grammar
	tokens  [256][]string // by first byte, the longest first
	tables  map[*Sort]*table

	// schematic is set where a word is a metavariable and not a name.
	schematic bool

	// tight lists the letters, such as Λ, that a type variable may follow without a space.
	tight []string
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
	g.Claims = g.newDialect(true, slices.Concat(g.Rules.Reserved(), StepArrows, RunArrows, PrecisionSigns, ClaimDirectives)...)

	g.signs = map[sign]*Form{}
	for _, s := range g.Types {
		for i, spelling := range [][2]string{{"join", "∨"}, {"meet", "∧"}, {"both", "⊓"}, {"either", "⊔"}} {
			role := Join + Role(i)
			g.signs[sign{s, role, 1}] = NewSign(s, role, Closed, spelling[0]+"(_)")
			g.signs[sign{s, role, 2}] = NewSign(s, role, Closed, spelling[0]+"(_, _)")
			infix := NewSign(s, role, Loosest, "_ "+spelling[1]+" _")
			g.Rules.add(g.Sign(s, role), infix)
			g.Claims.add(g.Sign(s, role), infix)
			if role <= Meet {
				g.Steps.add(g.Sign(s, role))
			}
			if role <= Meet && !g.Programs.Reserves(spelling[1]) {
				g.Steps.add(infix)
			}
		}
	}
	for _, d := range []*Dialect{g.Rules, g.Claims, g.Steps} {
		if d.substitutes(g.Term) || d.substitutes(g.Types[0]) {
			d.reserve("[", "/", "↦", ",", "]")
		}
		if g.HasRows() {
			d.reserve(Dots, "…")
		}
	}
	if g.hasNumbered {
		g.Programs.reserve(Dots, "…")
	}
	g.compute = NewSign(g.Term, Compute, Closed, "$(_)", g.Sum)
	g.Steps.add(
		g.compute,
		NewSign(g.Term, Raise, Closed, "error"),
		NewSign(g.Sum, Group, Closed, "(_)"),
		NewSign(g.Sum, Operator, 1, "_ + _"), NewSign(g.Sum, Operator, 1, "_ - _"),
		NewSign(g.Sum, Operator, 2, "_ * _"), NewSign(g.Sum, Operator, 2, "_ / _"), NewSign(g.Sum, Operator, 2, "_ % _"),
	)
	for _, comparison := range []string{"<", "<=", "≤", ">", ">=", "≥", "=", "==", "!=", "≠"} {
		g.Steps.add(NewSign(g.Test, Operator, 1, "%when _ "+comparison+" _", g.Sum, g.Sum))
	}
	for _, s := range g.Sorts() {
		for _, f := range s.Written() {
			f.extendable = f.isUsers() && slices.ContainsFunc(s.Written(), func(other *Form) bool { return other.startsAs(f) })
			f.extendable = f.extendable || f.Row != nil && len(f.Row.after) == 0
		}
	}
	g.ambiguous = g.mayBeAmbiguous()
}

// Computed returns $(sum).
func (g *Grammar) Computed(sum *Tree) *Tree { return New(g.compute, sum).At(sum.Span) }

// Tighten makes each slot of f stop before the token after it, where that token is also an infix one, as
// "as" is in the forms "inl e as T" and "e as T". It reports whether f has such a slot.
func (g *Grammar) Tighten(f *Form) (changed bool) {
	for i := 1; i < len(f.Items)-1 && f.Row == nil; i++ {
		slot, next := &f.Items[i], f.Items[i+1]
		if slot.Sort == nil || slot.Sort.Kind > Terms || next.Sort != nil {
			continue
		}
		for _, infix := range g.Programs.tables[slot.Sort].infix[next.Text] {
			if slot.least <= infix.Level {
				slot.least, changed = infix.Level+1, true
			}
		}
	}
	return changed
}

type sign struct {
	sort      *Sort
	role      Role
	arguments int
}

// Sign returns the form of join, meet, both or either in a sort of types.
func (g *Grammar) Sign(sort *Sort, role Role) *Form { return g.SignOf(sort, role, 2) }

// SignOf is like Sign, but also has the form whose one argument runs through a row.
func (g *Grammar) SignOf(sort *Sort, role Role, arguments int) *Form {
	return g.signs[sign{sort, role, arguments}]
}

// NewCall returns the form of a call such as f(A, B).
func NewCall(name string, result *Sort, parameters []*Sort) *Form {
	call := NewSign(result, Call, Closed, "f("+strings.Repeat("_, ", len(parameters)-1)+"_)", parameters...)
	call.Items[0].Text = name
	return call
}

// AddFunction lets rules, claims and steps call a function on types, and returns the form of a call.
func (g *Grammar) AddFunction(name string, result *Sort, parameters []*Sort) *Form {
	call := NewCall(name, result, parameters)
	g.Rules.add(call)
	g.Claims.add(call)
	g.Steps.add(call)
	return call
}

// IsTight reports whether a token is a letter that binds a type variable, and needs no space before it.
func IsTight(token string) bool { return token == "Λ" || token == "μ" || token == "µ" }

func (g *Grammar) newDialect(schematic bool, signs ...string) *Dialect {
	d := &Dialect{grammar: g, schematic: schematic, tables: map[*Sort]*table{}}
	d.reserve(signs...)
	for _, s := range g.Sorts() {
		if !s.isLisp() {
			d.add(NewSign(s, Group, Closed, "(_)"))
		}
		if s.Kind == Types {
			d.add(s.Unknown.Form)
		}
		for _, f := range s.Written() {
			if f.isUsers() {
				d.add(f)
			}
		}
	}
	return d
}

// isLisp reports whether (e) is a call with no arguments, by a form such as (e e1 ... en). No form then needs parentheses that only group.
func (s *Sort) isLisp() bool {
	isCall := func(f *Form) bool {
		row := f.Row
		return row != nil && len(row.before) == 2 && row.before[0].Text == "(" && row.before[1].Sort == s && len(row.after) == 1 && row.after[0].Text == ")"
	}
	return slices.ContainsFunc(s.Forms, isCall) && !slices.ContainsFunc(s.Forms, func(f *Form) bool { return f.Level != Closed })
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
		for i, item := range f.Items {
			switch {
			case item.Sort == nil && (item.Text != Dots || f.Row == nil):
				d.reserve(item.Text)
			case item.Sort != nil && item.Sort.Kind == TypeNames && i > 0 && IsTight(f.Items[i-1].Text):
				d.tight = append(d.tight, f.Items[i-1].Text)
			}
		}
	}
}

func (d *Dialect) reserve(tokens ...string) {
	for _, token := range tokens {
		list := &d.tokens[token[0]]
		at, found := slices.BinarySearchFunc(*list, token, func(a, b string) int { return cmp.Or(len(b)-len(a), cmp.Compare(a, b)) })
		if !found {
			*list = slices.Insert(*list, at, token)
		}
	}
}

// Reserved lists the dialect's tokens.
func (d *Dialect) Reserved() []string { return slices.Concat(d.tokens[:]...) }

// Reserves reports whether the text is one of the dialect's tokens.
func (d *Dialect) Reserves(text string) bool {
	return text != "" && slices.Contains(d.tokens[text[0]], text)
}
