package render

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
)

// A Layout says how derivations and traces are set. The zero Layout is the usual one.
type Layout struct {
	Width    int  // in columns; 0 is [Width], which also suits a slide
	Fold     bool // leave out side conditions that only take a type apart
	Evidence bool // show the evidence for each consistent judgement
	Proofs   bool // show the derivation of each term of a trace
}

// The bounds on a Layout's Width.
const (
	LeastWidth = 40  // room for a rule's name and a few words
	MostWidth  = 400 // well within the widest line that TeX can set
)

func (l Layout) width() int { return cmp.Or(l.Width, Width) }

// Conditions lists the side conditions of d that are shown, with any evidence in their text.
func (l Layout) Conditions(d *language.Derivation) (shown []language.Condition) {
	for _, c := range d.Conditions {
		if l.Evidence && c.Evidence != nil {
			c.Text = formula.Fill("% ⊢ %", firstOf(c.Evidence, evidenceBytes), c.Text)
		}
		if !l.Fold || !c.Projection || !c.Holds {
			shown = append(shown, c)
		}
	}
	return shown
}

// A Figure is the derivation of one item, with names for its long contexts.
type Figure struct {
	layout      Layout
	notation    language.Notation
	name        string // "" for an expression
	root        *language.Derivation
	contexts    map[*language.Assumption]formula.Formula
	definitions []formula.Formula // such as "Γ₂ = Γ₁, x: Int"
}

// Figure prepares a derivation for any of the formats.
func (l Layout) Figure(name string, root *language.Derivation, notation language.Notation) *Figure {
	f := &Figure{layout: l, notation: notation, name: name, root: root, contexts: map[*language.Assumption]formula.Formula{}}
	f.nameContexts(root)
	return f
}

func (f *Figure) nameContexts(d *language.Derivation) {
	f.context(d.Context)
	for _, premise := range d.Premises {
		f.nameContexts(premise)
	}
}

// A context wider than this is given a name.
const contextColumns = 22

func (f *Figure) context(innermost *language.Assumption) formula.Formula {
	text, known := f.contexts[innermost]
	if known || innermost == nil {
		return text
	}
	text = innermost.Entry(f.notation, language.TypeNodes)
	if innermost.Outer != nil {
		text = formula.Fill("%, %", f.context(innermost.Outer), text)
	}
	if columns(text) > contextColumns {
		name := formula.Fill("Γ" + strconv.Itoa(len(f.definitions)+1)).OnPaper()
		f.definitions = append(f.definitions, formula.Fill("% = %", name, text))
		text = name
	}
	f.contexts[innermost] = text
	return text
}

// A spelling says how a format writes a term: as it is typed, or as [formula.Formula.OnPaper] does.
type spelling func(formula.Formula) formula.Formula

func asTyped(f formula.Formula) formula.Formula { return f }

// judgement breaks "Context ⊢ Term : Type" before its type, if it has to be
// broken at all. One that was not derived has a cross for its type.
func (f *Figure) judgement(d *language.Derivation, spell spelling, width int) []formula.Formula {
	subject, typing := trimmedLeft(formula.Fill("% ⊢ %", f.context(d.Context), d.Term)), formula.Fill(":~%", d.Type)
	if d.Status != language.Derived {
		typing = formula.Fill(":~✗")
	}
	if hole := slices.IndexFunc(d.Judgement, func(t formula.Token) bool { return t.Kind == formula.Hole }); hole >= 0 {
		context, before := f.context(d.Context), d.Judgement[:hole]
		if turnstile := before.Index("|-"); turnstile > 0 { // the judgement has places beside the context
			if len(context) > 0 {
				context = formula.Fill("%; ", context)
			}
			context, before = slices.Concat(context, before[:turnstile-1]), trimmedLeft(before[turnstile+1:])
		}
		subject, typing = trimmedLeft(formula.Fill("% ⊢ %%", context, before, d.Term)), trimmedLeft(d.Judgement[hole+1:])
	}
	if whole := spell(formula.Fill("% %", subject, typing)); columns(whole) <= width {
		return []formula.Formula{whole}
	}
	return append(linesOf(spell(subject), width), linesOf(spell(typing), width)...)
}
