package notation

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/internal/formula"
)

// Typesetting starts from the printer's pieces, so a formula has the parentheses that the text has.
// A file says nothing of how its tokens look on paper. That is read off the place of each in its
// form: whether it binds a name, stands between two slots, or opens a subscript.

// A look is what the printer knows of a piece beyond its text, for typesetting.
type look struct {
	form  *Form // of the node that has the piece; nil for a sign between trees
	depth int   // of that node

	sign   string // how a paper spells a declared token, if in another way
	binds  bool   // whether it is one that starts a form and binds a name
	mark   string // the part of a declared token that opens or closes a script
	script string // as in a [formula.Token]
	tied   bool   // whether a line should not end at the space before the piece
}

// declaredLook reads the role of a token off its place among the items of a form.
func declaredLook(items []Item, i int) (l look) {
	text, isSlot := items[i].Text, func(item Item) bool { return item.Sort != nil }
	l.mark = scriptMark(items, i)
	if l.mark != "" {
		text = strings.TrimSuffix(text, l.mark)
	}
	switch first := slices.IndexFunc(items, isSlot); {
	case i == 0 && first > 0 && items[first].Sort.Kind > Terms:
		l.sign, l.binds = formula.Binders[text], true
	case i == 0 || i+1 == len(items) || !isSlot(items[i+1]) && l.mark == "":
	case isSlot(items[i-1]), items[i-1].Text == ")", items[i-1].Text == "]",
		strings.HasSuffix(text, ">"): // an arrow may follow a word, as in "nil => e"
		l.sign = formula.Operators[text]
	}
	return l
}

// scriptMark returns the end of a token, if that opens a script as it would in TeX: with something
// before it, and no space on either side.
func scriptMark(items []Item, i int) string {
	text := items[i].Text
	for _, mark := range []string{"_", "^", "_{", "^{"} {
		hasBase := text != mark || i > 0 && !items[i].Space
		if strings.HasSuffix(text, mark) && hasBase && i+1 < len(items) && !items[i+1].Space {
			return mark
		}
	}
	return ""
}

// A scriptReader follows the scripts through the items of one form.
type scriptReader struct {
	script string // that of the next item
	braced []bool // for each script that this form has opened
}

// read gives an item its script, and moves past it.
func (r *scriptReader) read(item Item, l *look) {
	last := len(r.braced) - 1
	leave := func() { r.script, r.braced = r.script[:len(r.script)-1], r.braced[:last] }
	l.script = r.script
	switch {
	case l.mark != "":
		r.script, r.braced = r.script+l.mark[:1], append(r.braced, len(l.mark) > 1)
	case last < 0:
	case !r.braced[last] && item.Text == "{":
		l.mark, r.braced[last] = "{", true
	case r.braced[last] && item.Text == "}":
		l.mark = "}"
		leave()
	case !r.braced[last]:
		leave()
	}
}

// tiedBefore reports whether an item belongs on one line with the one before it: within a type, or
// between a name or a label and what it is given.
func tiedBefore(form *Form, items []Item, i int) bool {
	isLabel := func(i int) bool { return i >= 0 && items[i].Sort != nil && items[i].Sort.Kind == Labels }
	return form.Sort != nil && form.Sort.Kind == Types || items[i].Text == "=" || items[i-1].Text == "=" ||
		form.Row != nil && (isLabel(i-1) || isLabel(i-2) && items[i-1].Sort == nil)
}

// ownSigns has a paper's spelling of the signs that a calculus file has in its rules and steps.
var ownSigns = map[string]string{"|-": "⊢", "<~": "≲", "~": "∼", "|>": "▷", Dots: "…", "<=": "≤", ">=": "≥", "!=": "≠", "==": "=", "*": "×"}

// Typeset prints t as a formula.
func (g *Grammar) Typeset(t *Tree) formula.Formula { return g.Formula(g.Pieces(t)) }

// TypesetForm prints a form as it was declared.
func (g *Grammar) TypesetForm(f *Form) formula.Formula { return g.typesetItems(f, f.Items) }

// TypesetOpenRow prints a form that has a row, with a "?" or dots after the entries.
func (g *Grammar) TypesetOpenRow(f *Form) formula.Formula {
	end, rest := len(f.Items)-len(f.Row.after), Item{Text: "?", Space: true, role: Unknown}
	if f.IsNumbered() {
		rest.Text = Dots
	}
	return g.typesetItems(f, slices.Concat(f.Items[:end], f.Row.separator, []Item{rest}, f.Row.after))
}

func (g *Grammar) typesetItems(f *Form, items []Item) formula.Formula {
	var pieces []Piece
	var scripts scriptReader
	for i, item := range items {
		piece := Piece{Text: item.Text, Role: item.role, Space: item.Space && i > 0}
		switch {
		case item.Sort != nil:
			piece.Role = Meta
		case f.Row != nil && item.Text == Dots:
			piece.Role = Operator
		default:
			piece.look = declaredLook(items, i)
		}
		scripts.read(item, &piece.look)
		piece.form, piece.tied = f, i > 0 && tiedBefore(f, items, i)
		pieces = append(pieces, piece)
	}
	return g.Formula(pieces)
}

// TypesetMarked cuts the formula where one node of t starts and ends.
func (g *Grammar) TypesetMarked(t, mark *Tree) (before, marked, after formula.Formula) {
	p := printer{grammar: g, mark: mark, extra: g.extraParentheses(t)}
	var last Piece
	p.write = func(piece Piece) {
		tokens := g.tokens(nil, last, piece)
		last = piece
		switch {
		case p.marking && marked == nil && piece.Space:
			before, marked = append(before, tokens[0]), tokens[1:]
		case p.marking:
			marked = append(marked, tokens...)
		case marked == nil:
			before = append(before, tokens...)
		default:
			after = append(after, tokens...)
		}
	}
	p.tree(t, Loosest, false)
	return before, marked, after
}

// Formula gives each piece its kind, and its spelling on paper.
func (g *Grammar) Formula(pieces []Piece) (f formula.Formula) {
	onPaper := func(template, script string) (added formula.Formula) {
		for _, t := range formula.Fill(template) {
			added = append(added, formula.Token{Paper: t.Paper, Kind: t.Kind, Script: script})
		}
		return added
	}
	var last Piece
	for i, edit := range g.infixBounds(pieces) {
		piece := pieces[i]
		f, last = g.tokens(f, last, piece), piece
		if edit.drop {
			f[len(f)-1].Paper = ""
		}
		if edit.before != "" {
			f = slices.Insert(f, len(f)-1-min(len(piece.mark), 1), onPaper(edit.before, piece.script)...)
		}
		if edit.after != "" {
			f = append(f, onPaper(edit.after, piece.script)...)
		}
	}
	return f
}

// tokens appends those of a piece, with any space before it.
func (g *Grammar) tokens(f formula.Formula, last, piece Piece) formula.Formula {
	if piece.Space {
		space := formula.Token{Text: " ", Paper: " ", Kind: formula.Space, Script: piece.script}
		if piece.tied || last.Text == ":" || last.Text == "::" {
			space.Kind = formula.Tie
		}
		if last.binds && g.paperSign(last) != "" {
			space.Paper, space.Kind = "", formula.Tie // "forall X" is ∀X
		}
		f = append(f, space)
	}
	t := formula.New(piece.kind(), piece.Text)
	switch {
	case t.Kind == formula.Metavariable:
		t = g.typesetMeta(piece.Text)
	case t.Kind == formula.Sign:
		t.Paper = cmp.Or(ownSigns[t.Text], t.Text)
	case g.paperSign(piece) != "":
		t.Paper, t.Kind = piece.sign, formula.Symbol
	default:
		t.Paper = strings.TrimSuffix(t.Text, piece.mark)
	}
	t.Script = piece.script
	if piece.mark == "" {
		return append(f, t)
	}
	return append(f, t, formula.Token{Paper: piece.mark, Kind: formula.ScriptMark, Script: piece.script})
}

// paperSign is "" also where two tokens would come out as one sign.
func (g *Grammar) paperSign(piece Piece) string {
	if piece.sign == "" || g.Programs.Reserves(piece.sign) {
		return ""
	}
	return piece.sign
}

func (piece Piece) kind() formula.Kind {
	isWord := formula.IsWord(piece.Text)
	switch piece.Role {
	case Declared:
		if !isWord {
			return formula.Symbol
		}
		if form := piece.form; form != nil && (len(form.Items) == 1 || form.Sort.Kind == Types) {
			return formula.Constant
		}
		return formula.Keyword
	case Meta:
		return formula.Metavariable
	case Variable, TypeName, Hint, TypeVariable, Bound, Cell:
		return formula.Name
	case Label:
		return formula.Label
	case Numeral:
		return formula.Number
	case Join, Meet, Call:
		if isWord {
			return formula.Function
		}
	}
	switch {
	case piece.Role == Verbatim && piece.Text == hole:
		return formula.Hole
	case piece.Text == "Γ":
		return formula.Name
	case isWord:
		return formula.Word
	}
	return formula.Sign
}

// An edit is how a paper differs at one piece. What it adds is a template for [formula.Fill].
type edit struct {
	before, after string
	drop          bool
}

// infixBounds rewrites both(S, T) as S ⊓ T, and either(S, T) as S ⊔ T. It returns an edit for each piece.
func (g *Grammar) infixBounds(pieces []Piece) []edit {
	edits := make([]edit, len(pieces))
	enclose := func(first, last int) {
		edits[first].before, edits[last].after = edits[first].before+"(", ")"+edits[last].after
	}
	for start, name := range pieces {
		if !name.isBound() || g.Programs.Reserves(boundSigns[name.Text]) {
			continue
		}
		cuts := argumentCuts(pieces, start)
		if len(cuts) < 3 {
			continue // one operand has no sign to stand beside
		}
		end := cuts[len(cuts)-1]
		if start > 0 && !pieces[start-1].delimits() || end+1 < len(pieces) && !pieces[end+1].delimits() {
			enclose(start, end)
		}
		edits[start].drop, edits[end].drop = true, true
		for i, cut := range cuts[:len(cuts)-1] {
			edits[cut].drop = true
			if i > 0 {
				edits[cut].after = "~" + boundSigns[name.Text]
			}
			top := slices.MinFunc(pieces[cut+1:cuts[i+1]], func(a, b Piece) int { return a.depth - b.depth })
			if top.form.Level != Closed || top.isBound() {
				enclose(cut+1, cuts[i+1]-1)
			}
		}
	}
	return edits
}

var boundSigns = map[string]string{"both": "⊓", "either": "⊔"}

func (piece Piece) isBound() bool {
	return (piece.Role == Both || piece.Role == Either) && boundSigns[piece.Text] != ""
}

// delimits reports whether S ⊓ T needs no parentheses beside the piece.
func (piece Piece) delimits() bool {
	return piece.form == nil || slices.Contains([]string{"(", ")", ",", ":", "=", "⟨", "⟩"}, piece.Text)
}

// argumentCuts finds the brackets and the commas of the call whose name is at start.
func argumentCuts(pieces []Piece, start int) []int {
	cuts, depth := []int{start + 1}, pieces[start].depth
	for i := start + 2; pieces[cuts[len(cuts)-1]].Text != ")"; i++ {
		piece := pieces[i]
		inList := piece.depth == depth+1 && (piece.Role == Each || piece.Role == Operator) // as in both(T1, ..., Tn)
		if piece.depth == depth && piece.Role != Declared || inList && piece.Text == "," {
			cuts = append(cuts, i)
		}
	}
	if cuts[1] == start+2 {
		return nil // of an empty row
	}
	return cuts
}
