package notation

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/agt/source"
)

// A Piece is one token of a printed tree.
type Piece struct {
	Text  string
	Role  Role // of the form that it comes from
	Space bool // whether a space comes before it
	look
}

// Print writes t with the fewest parentheses that read back as t. Past
// [source.MaxNodes] it abbreviates.
func (g *Grammar) Print(t *Tree) string {
	t = t.Abbreviate(source.MaxNodes)
	var text strings.Builder
	p := printer{grammar: g, extra: g.extraParentheses(t), write: func(piece Piece) { piece.writeTo(&text) }}
	p.tree(t, Loosest, false)
	return text.String()
}

// PrintByLevels writes only the parentheses that the levels ask for, even if t then reads as another tree.
func (g *Grammar) PrintByLevels(t *Tree) string { return Text(g.pieces(t, nil)) }

// Quote prints t for a message.
func (g *Grammar) Quote(t *Tree) string { return source.Quote(g.Print(t.Abbreviate(40))) }

// Pieces prints t token by token.
func (g *Grammar) Pieces(t *Tree) []Piece {
	return g.pieces(t, g.extraParentheses(t))
}

func (g *Grammar) pieces(t *Tree, extra parentheses) (pieces []Piece) {
	p := printer{grammar: g, extra: extra, write: func(piece Piece) { pieces = append(pieces, piece) }}
	p.tree(t, Loosest, false)
	return pieces
}

// hole stands for a part that is left out. No token has it.
const hole = "\x00"

// Hole returns a leaf that is typeset as a [formula.Hole].
func Hole() *Tree { return Literally(hole) }

// Hollow returns t with a [formula.Hole] in the place of each type in its slots. The hole gets the
// parentheses that the type would.
func (t *Tree) Hollow() *Tree {
	return t.Map(func(part *Tree) *Tree {
		if part.Form.Sort.Kind > Terms { // a label, or the name of a variable
			return part
		}
		return &Tree{Form: &Form{Role: Verbatim, Level: part.Form.Level, extendable: part.Form.extendable}, Text: hole}
	})
}

var angles = NewSign(NewSort(Types), Operator, Closed, "⟨_⟩")

// InAngles returns ⟨t⟩, in which t prints as it would by itself.
func InAngles(t *Tree) *Tree { return New(angles, t.Abbreviate(source.MaxNodes)) }

// Text joins pieces.
func Text(pieces []Piece) string {
	var text strings.Builder
	for _, piece := range pieces {
		piece.writeTo(&text)
	}
	return text.String()
}

func (piece Piece) writeTo(text *strings.Builder) {
	if piece.Space {
		text.WriteByte(' ')
	}
	text.WriteString(piece.Text)
}

type printer struct {
	grammar *Grammar
	write   func(Piece)
	last    string
	space   bool // whether the next piece comes after a space
	look    look // of the next piece

	bound      []string       // the names of the type variables that are bound here, outermost first
	timesBound map[string]int // how often each is among them

	extra parentheses
	slots int // how many that hold a term or a type have been begun

	mark    *Tree
	marking bool
}

// tree prints t in a slot that takes the given level. If followed, something
// that a longer form might swallow comes after it.
func (p *printer) tree(t *Tree, least int, followed bool) {
	level := t.Form.Level
	if t.Is(Numeral) && t.Number < 0 {
		level = 0
	}
	if level < least || followed && t.Form.extendable {
		p.grouped(t)
		return
	}
	if t == p.mark {
		p.marking = true
		defer func() { p.marking = false }()
	}
	outer := p.look
	p.look = look{form: t.Form, depth: outer.depth + 1, script: outer.script, tied: outer.tied}
	switch t.Form.Role {
	case Variable, Meta, Verbatim, Label, TypeName, Hint, TypeVariable, Bound:
		p.emit(p.nameOf(t, 0), t.Form.Role)
	case Numeral:
		p.emit(strconv.FormatInt(t.Number, 10), Numeral)
	case Cell:
		p.emit(fmt.Sprint(p.grammar.Location.Roots[0], t.Number), Cell)
	default:
		p.items(t, followed)
	}
	p.look = outer
}

func (p *printer) grouped(t *Tree) {
	if t.Form.Sort != nil && t.Form.Sort.isLisp() {
		p.tree(t, Loosest, false)
		return
	}
	p.emit("(", Declared)
	p.tree(t, Loosest, false)
	p.emit(")", Declared)
}

func (p *printer) items(t *Tree, followed bool) {
	items, parts := t.spelled()
	outer, slots := len(p.bound), len(parts)
	defer func() {
		for _, name := range p.bound[outer:] {
			p.timesBound[name]--
		}
		p.bound = p.bound[:outer]
	}()
	node, scripts := p.look, scriptReader{script: p.look.script}
	for i, item := range items {
		p.look = look{}
		if item.Sort == nil && cmp.Or(item.role, t.Form.tokenRole()) == Declared {
			p.look = declaredLook(items, i)
		}
		scripts.read(item, &p.look)
		p.look.form, p.look.depth = node.form, node.depth
		p.look.tied = i == 0 && node.tied || i > 0 && tiedBefore(t.Form, items, i)
		p.space = p.space || item.Space && i > 0
		if item.Sort == nil {
			p.emit(item.Text, cmp.Or(item.role, t.Form.tokenRole()))
			continue
		}
		part, more := parts[0], followed
		if part.Is(Hint) {
			name := p.nameFor(t, slots-len(parts))
			part, p.bound = NewHint(item.Sort, name), append(p.bound, name)
			if p.timesBound == nil {
				p.timesBound = map[string]int{}
			}
			p.timesBound[name]++
		}
		parts = parts[1:]
		if i+1 < len(items) {
			more = items[i+1].Sort != nil || !strings.Contains(")]}", items[i+1].Text)
		}
		if t.Form == angles { // no tree around it has extra parentheses, since none could be read back
			p.extra, p.slots = p.grammar.extraParentheses(part), 0
			p.tree(part, Loosest, false)
			p.extra = nil
		} else if p.isExtra(item.Sort, part) || i == 0 && t.Form.IsInfix() && reachesOver(part, t.Form) || i > 0 && items[i-1].Sort == item.Sort && p.looksInfix(part, item.Sort) {
			p.grouped(part)
		} else {
			p.tree(part, item.least, more)
		}
	}
}

func (p *printer) isExtra(sort *Sort, part *Tree) bool {
	if p.extra == nil || sort.Kind > Terms {
		return false
	}
	p.slots++
	return p.extra(p.slots-1, part)
}

// reachesOver reports whether the last slot of t would take in the infix form that
// follows it, as when %left and %right meet on one level.
func reachesOver(t *Tree, infix *Form) bool {
	if !t.Form.isUsers() {
		return false
	}
	last := t.Form.Items[len(t.Form.Items)-1]
	return last.Sort == infix.Sort && last.least <= infix.Level
}

// looksInfix reports whether t starts with a token that would be read as joining
// it to a tree before it, as the "-" in f (-x).
func (p *printer) looksInfix(t *Tree, sort *Sort) bool {
	for t.Form.isUsers() && t.Form.IsInfix() {
		t = t.Parts[0]
	}
	if t.Is(Numeral) {
		return t.Number < 0
	}
	table := p.grammar.Programs.tables[sort]
	return t.Form.isUsers() && t.Form.Items[0].Sort == nil && table != nil && len(table.infix[t.Form.Items[0].Text]) > 0
}

func (p *printer) emit(text string, role Role) {
	if text == "" {
		return
	}
	p.write(Piece{text, role, p.last != "" && (p.space || p.wouldRunTogether(text)), p.look})
	p.last, p.space = text, false
}

// wouldRunTogether reports whether the last piece and the next would be cut
// differently without a space between them.
func (p *printer) wouldRunTogether(next string) bool {
	end, _ := utf8.DecodeLastRuneInString(p.last)
	start, width := utf8.DecodeRuneInString(next)
	if inWord(end) && inWord(start) && !slices.Contains(p.grammar.Programs.tight, p.last) || end == '-' && start == '-' {
		return true
	}
	joins := func(token string) bool {
		rest, ok := strings.CutPrefix(token, p.last)
		return ok && strings.HasPrefix(rest, next[:width])
	}
	return slices.ContainsFunc(p.grammar.Rules.tokens[p.last[0]], joins) || p.last == ";" && start == ';'
}

func inWord(r rune) bool {
	return unicode.IsLetter(r) && r != 'λ' && r != '𝜆' || unicode.IsNumber(r) || r == '_' || r == '\'' || r == '′'
}
