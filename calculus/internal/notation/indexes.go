package notation

import (
	"regexp"
	"slices"
	"strings"

	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

// A book writes {li:Ti i∈1..n} for {l1:T1, ..., ln:Tn}. The index makes a family of each metavariable that has it.

// rangeSign matches i∈1..n, also as a superscript, and the bounds 1..n+k, 1..j-1 and j+1..n.
var rangeSign = regexp.MustCompile(`^(?:\^\{` + bareRange + `\}|\^?` + bareRange + `)`)

const bareRange = `([ijkm]) *(?:∈|in\b) *(?:\{` + bounds + `\}|` + bounds + `)`

const bounds = `(?:1|[a-z] *\+ *1) *(?:\.\.\.?|…) *[a-z](?: *[-−+] *[a-z1])?\b`

// RangeAt returns the length of the range that a text starts with, or 0, and the letter of its index.
func RangeAt(text string) (length int, index string) {
	found := rangeSign.FindStringSubmatch(text)
	if found == nil {
		return 0, ""
	}
	return len(found[0]), found[1] + found[2]
}

var (
	partOfRange  = regexp.MustCompile(`[-−+] *1`)
	indexedWord  = regexp.MustCompile(`^(.+?)_?([ijkmᵢⱼₖₘ])(['′]*)$`)
	plainIndexes = strings.NewReplacer("ᵢ", "i", "ⱼ", "j", "ₖ", "k", "ₘ", "m")
)

// DeclareIndexes lets i and j stand for labels, as in e.j, unless they are taken.
func (g *Grammar) DeclareIndexes(at source.Span) {
	for _, letter := range []string{"i", "j", "ι"} {
		if _, isTaken := g.roots[letter]; !isTaken && (letter != "ι" || !g.HasRows()) {
			g.Label.Roots, g.roots[letter] = append(g.Label.Roots, letter), Root{Sort: g.Label, Span: at, isIndex: true}
		}
	}
}

// IndexOf returns the family that a word such as Tj is a member of, and its index, or else "".
func (g *Grammar) IndexOf(word string) (family, index string) {
	root, isPlain := g.RootOf(word)
	if isPlain && root.isIndex && len(word) == 1 {
		return positions, word
	}
	if found := indexedWord.FindStringSubmatch(word); found != nil && !isPlain {
		if _, isMeta := g.RootOf(found[1]); isMeta {
			return found[1] + familyMark + found[3], plainIndexes.Replace(found[2])
		}
	}
	return "", ""
}

// typesetMeta lowers an index.
func (g *Grammar) typesetMeta(name string) formula.Token {
	t := formula.Meta(name)
	if family, index := g.IndexOf(name); index != "" && index != name && g.HasRows() {
		t.Paper = MemberName(family, map[string]string{"i": "ᵢ", "j": "ⱼ", "k": "ₖ", "m": "ₘ"}[index])
	}
	return t
}

// Ranging makes a family of each metavariable in t whose index is to range.
func (g *Grammar) Ranging(t *Tree, ranges func(index string) bool) *Tree {
	return t.MapMetas(func(meta *Tree) *Tree {
		if family, index := g.IndexOf(meta.Text); index != "" && !meta.Family && ranges(index) {
			return &Tree{Form: meta.Form, Text: family, Span: meta.Span, Family: true}
		}
		return meta
	})
}

// indexed reads the range after an entry, if there is one. It returns the elements that dots would make of the two.
func (p *Parser) indexed(entry element, at int) (_ []element, end int) {
	sign := p.tokens[at]
	if sign.Class != Range {
		return []element{entry}, at
	}
	dots := element{token: sign}
	if partOfRange.MatchString(sign.Text) {
		return []element{dots}, at + 1
	}
	_, index := RangeAt(sign.Text)
	member := func(suffix string) element {
		member := element{parts: slices.Clone(entry.parts), token: entry.token}
		for i, part := range member.parts {
			if part != nil {
				member.parts[i] = p.dialect.grammar.Ranging(part, func(other string) bool { return other == index })
			}
			if part != nil && !part.Ranges() {
				member.parts[i] = member.parts[i].Member(suffix)
			}
		}
		return member
	}
	if strings.Contains(sign.Text, "+") {
		return []element{member("1"), dots, member("n"), dots}, at + 1
	}
	return []element{member("1"), dots, member("n")}, at + 1
}
