package render

import (
	"cmp"
	"strconv"
	"strings"

	"example.com/agt/cmd/internal/language"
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
		if l.Evidence && c.Evidence != "" {
			c.Text = firstBytes(c.Evidence, evidenceBytes) + " ⊢ " + c.Text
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
	contexts    map[*language.Assumption]string
	definitions []string // such as "Γ₂ = Γ₁, x: Int"
}

// Figure prepares a derivation for any of the formats.
func (l Layout) Figure(name string, root *language.Derivation, notation language.Notation) *Figure {
	f := &Figure{layout: l, notation: notation, name: name, root: root, contexts: map[*language.Assumption]string{}}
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

func (f *Figure) context(innermost *language.Assumption) string {
	text, known := f.contexts[innermost]
	if known || innermost == nil {
		return text
	}
	text = innermost.Entry(language.TypeNodes)
	if innermost.Outer != nil {
		text = f.context(innermost.Outer) + ", " + text
	}
	if Columns(text) > contextColumns {
		name := language.Subscripts("Γ" + strconv.Itoa(len(f.definitions)+1))
		f.definitions = append(f.definitions, name+" = "+text)
		text = name
	}
	f.contexts[innermost] = text
	return text
}

// A spelling says how a format writes a term: as it was printed, or as a paper does.
type spelling func(text string) formula

func (f *Figure) asPrinted(text string) formula  { return formula{text, f.notation} }
func (f *Figure) asInAPaper(text string) formula { return f.asPrinted(f.notation.Spell(text)) }

// judgement breaks "Context ⊢ Term : Type" before its type, if it has to be
// broken at all. One that was not derived has a cross for its type.
func (f *Figure) judgement(d *language.Derivation, spell spelling, width int) []string {
	subject, typing := strings.TrimLeft(f.context(d.Context)+" ⊢ "+d.Term, " "), ": "+d.Type
	if d.Status != language.Derived {
		typing = ": ✗"
	}
	if whole := spell(subject + " " + typing).text; Columns(whole) <= width {
		return []string{whole}
	}
	return append(spell(subject).lines(width), spell(typing).lines(width)...)
}
